import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Vec3 } from '@vessel3d/core/geometry';
import { createPhantom, type TrueMalformation } from '@vessel3d/core/phantom';
import {
  ballRegion,
  type Ellipsoid,
  type VesselModel,
  type VesselTree,
} from '@vessel3d/core/vessel';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { readTree } from './data';
import { planeFiles, untunedCase } from './flow-reference';
import { reconstructFiles } from './from-files';

/** Each case's model and truth stay here, to be looked at. */
const RESULTS = fileURLToPath(new URL('../../../test-output/malformation', import.meta.url));

const NIDUS_MM = [20, 25, 30];

/** Reconstructed with nothing marked. */
interface Reconstructed {
  model: VesselModel;
  truth: VesselTree;
  nidus: Ellipsoid;
}
type PhantomCase = Reconstructed & TrueMalformation;
type CarotidCase = Reconstructed & { name: string; feederNode: number };

export async function phantomCase(seed: number): Promise<PhantomCase> {
  const { tree, runs, malformation } = createPhantom('avm', { seed });
  if (!malformation) throw new Error('the phantom has no malformation');
  const study = { patientName: 'Phantom', patientId: 'AVM', description: 'Malformation' };
  const folder = join(RESULTS, 'runs');
  mkdirSync(folder, { recursive: true });
  for (const { fileName, bytes } of writePhantomRuns(runs, study)) {
    writeFileSync(join(folder, fileName), bytes);
  }
  return kept(`phantom-${seed}`, { ...malformation, truth: tree, model: await modelOf(folder) });
}

export async function carotidCase(data: string, index: number): Promise<CarotidCase> {
  const nidusMm = NIDUS_MM[index % NIDUS_MM.length];
  const { name, folder } = untunedCase(data, 'clinical', index, {
    settings: [`nidus_mm=${nidusMm}`],
  });
  const { nidus } = JSON.parse(readFileSync(join(folder, 'lesions.json'), 'utf8')) as {
    nidus: { centre: Vec3; feeder_id: number };
  };
  return kept(`carotid-${index}`, {
    name,
    nidus: ballRegion({ centre: nidus.centre, radiusMm: nidusMm / 2 }),
    feederNode: nidus.feeder_id - 1,
    truth: readTree(join(folder, 'truth.swc')),
    model: await modelOf(folder),
  });
}

async function modelOf(folder: string): Promise<VesselModel> {
  const { model } = (await reconstructFiles(planeFiles(folder), 'flow')).case.result;
  if (!model) throw new Error(`${folder} gave no tree`);
  return model;
}

function kept<Kept>(name: string, found: Kept): Kept {
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(join(RESULTS, `${name}.json`), JSON.stringify(found));
  return found;
}

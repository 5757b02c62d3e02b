import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Vec3 } from '@vessel3d/core/geometry';
import { createPhantom, type TrueMalformation } from '@vessel3d/core/phantom';
import { ballRegion, type VesselModel, type VesselTree } from '@vessel3d/core/tree';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { bravaFile, readTree, simulate } from './data';
import { planeFiles } from './flow-reference';
import { reconstructFiles } from './from-files';

/** Each case's model and truth stay here, to be looked at. */
const RESULTS = fileURLToPath(new URL('../../../test-output/malformation', import.meta.url));

export type TrueNidus = TrueMalformation['nidus'];

/** Reconstructed with nothing marked. */
interface Reconstructed {
  model: VesselModel;
  truth: VesselTree;
  nidus: TrueNidus;
}
export type PhantomCase = Reconstructed & TrueMalformation;
export type CarotidCase = Reconstructed & { feederNode: number };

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

export async function carotidCase(
  data: string,
  subject: string,
  side: string,
  nidusMm: number,
): Promise<CarotidCase> {
  const treeFile = bravaFile(data, subject, side, 'carotid');
  const folder = simulate(data, treeFile, 'clinical', ['--set', `nidus_mm=${nidusMm}`]);
  const { nidus } = JSON.parse(readFileSync(join(folder, 'lesions.json'), 'utf8')) as {
    nidus: { centre: Vec3; feeder_id: number };
  };
  const radiusMm = nidusMm / 2;
  return kept(`carotid-${subject}-${side}`, {
    nidus: ballRegion({ centre: nidus.centre, radiusMm }),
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

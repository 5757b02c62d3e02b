import { createPhantom, createScan } from '@vessel3d/core/phantom';
import { writePhantomRuns, writePhantomScan, type DicomObject } from '@vessel3d/dicom/write';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

type Injections = Record<string, NonNullable<Parameters<typeof createPhantom>[1]>>;

const SIZE = 512;

const DIAGNOSTIC: Injections = {
  'Left ICA': { lasts: true },
  'Right ICA': { side: 'right', lasts: true, shiftMm: [-4, 5, 3] },
  'Left ICA, oblique': { turnDeg: -40, shiftMm: [2, 1, -2] },
};
const THROMBECTOMY: Injections = {
  'Left ICA, before': { occluded: 'M1', lasts: true },
  'Left ICA, pass 1': { occluded: 'M2', lasts: true, shiftMm: [2, -3, 1] },
  'Left ICA, pass 2': { lasts: true, shiftMm: [3, -1, 2] },
};

function studyOf(
  name: string,
  description: string,
  injections: Injections,
  hasScan = false,
): DicomObject[] {
  const about = {
    patientName: `Phantom^${name}`,
    patientId: `VESSEL3D-${name.toUpperCase()}`,
    description,
    uidSeed: name,
  };
  const runs = Object.entries(injections).flatMap(([title, options], number) =>
    writePhantomRuns(createPhantom('carotid', { size: SIZE, ...options }).runs, about, {
      number,
      description: title,
    }),
  );
  if (!hasScan) return runs;
  const trees = (['left', 'right'] as const).map(
    (side) => createPhantom('carotid', { size: 16, side }).tree,
  );
  return [...runs, ...writePhantomScan(createScan(trees), about)];
}

const STUDIES: Record<string, () => DicomObject[]> = {
  carotid: () =>
    writePhantomRuns(createPhantom('carotid').runs, {
      patientName: 'Phantom^Carotid',
      patientId: 'VESSEL3D-DEMO',
      description: 'Simulated left carotid DSA',
      uidSeed: 'demo',
    }),
  diagnostic: () =>
    studyOf('Diagnostic', 'Simulated study of both carotids, with an MRA', DIAGNOSTIC, true),
  thrombectomy: () =>
    studyOf('Thrombectomy', 'Simulated M1 occlusion and two passes', THROMBECTOMY),
};

/** Writes those that are not there yet. Their UIDs are the same each time, so an archive keeps one copy. */
export function writeDemoStudies(folder: string): void {
  for (const [name, make] of Object.entries(STUDIES)) {
    const [whole, unfinished] = [path.join(folder, name), `${folder}-unfinished`];
    if (existsSync(whole)) continue;
    for (const place of [folder, unfinished]) mkdirSync(place, { recursive: true });
    make().forEach(({ bytes }, at) => writeFileSync(path.join(unfinished, `${at + 1}.dcm`), bytes));
    renameSync(unfinished, whole);
  }
}

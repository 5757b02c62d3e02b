import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { calibratePlanes, measurePlane, type TimedPlane } from '@vessel3d/core/calibrate';
import { subtractRun, type Run } from '@vessel3d/core/run';
import { createView, resolveGeometry } from '@vessel3d/core/geometry';
import { readRun } from '@vessel3d/dicom/file';
import { withLines } from '../calibration-cases';
import { bravaFile, simulate } from '../support/data';
import { planeFiles } from '../support/flow-reference';

/** Two masks, then one frame in which every artery is full. */
const ONE_FILLED_FRAME = ['--set', 'fps=0.25', 'seconds=12', 'injection=4.1', 'plateau_seconds=9'];
/** The stored value of a subtracted frame's background. */
const BACKGROUND = 2400;

/** The folder with a carotid's `clinical` pair, cut down to one filled frame a view. */
export const simulateStills = (data: string, subject: string, side: string): string =>
  simulate(bravaFile(data, subject, side, 'carotid'), 'clinical', ONE_FILLED_FRAME);

/** One subtracted frame a view, with its vessels detected and its geometry calibrated. */
export async function readStills(folder: string): Promise<TimedPlane[]> {
  const planes = [];
  for (const file of planeFiles(folder)) {
    const run = asStill((await readRun(readFileSync(file), basename(file))).run);
    const { name, geometry } = run.description;
    const { complete } = resolveGeometry(geometry);
    if (!complete) throw new Error(`${file} has no geometry`);
    const view = createView(complete, run.description);
    planes.push(withLines({ name, view, subtracted: subtractRun(run, {}), startS: 0, lines: [] }));
  }
  return calibratePlanes(planes.map(measurePlane), { simultaneous: false }).planes;
}

function asStill({ description, frames: [, mask, filled] }: Run): Run {
  return {
    description: {
      ...description,
      frameCount: 1,
      timesS: null,
      mask: null,
      statedSubtracted: true,
    },
    frames: [Uint16Array.from(filled, (value, at) => BACKGROUND + value - mask[at])],
  };
}

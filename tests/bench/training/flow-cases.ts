import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { isInputError } from '@vessel3d/core/basics';
import type { TimedPlane } from '@vessel3d/core/calibrate';
import { solveIodine, type IodineField } from '@vessel3d/core/methods/flow';
import { bravaFile, bravaSubjects, SIDES, simulate } from '../support/data';
import { calibratedPlanes } from '../support/flow-planes';
import { FIRST_UNTUNED_SUBJECT, planeFiles } from '../support/flow-reference';
import { withRealLook } from './real-look';

/** Both carotids of each subject, with these presets in turn. */
const PRESETS = 'clinical clinical processed clinical crowded clinical hard clinical venous'.split(
  ' ',
);
/** On one side, these are also learnt from as an archive's export would show them. */
const RESTYLED = ['clinical', 'crowded'];

export interface Solved {
  planes: [TimedPlane, TimedPlane];
  field: IodineField;
}

export function trainingFolders(data: string, seed: number): string[] {
  const subjects = bravaSubjects(data).filter((subject) => subject < FIRST_UNTUNED_SUBJECT);
  return [0, 1].flatMap((turn) =>
    subjects.flatMap((subject, at) => {
      const tree = bravaFile(data, subject, SIDES[(at + turn) % 2], 'carotid');
      if (!existsSync(tree)) return [];
      const [preset, ownSeed] = [
        PRESETS[(at + turn) % PRESETS.length],
        100 * seed + 50 * turn + at,
      ];
      const folder = simulate(tree, preset, ['--seed', String(ownSeed)]);
      const isRestyled = !turn && RESTYLED.includes(preset);
      return isRestyled ? [folder, withRealLook(folder, data, ownSeed)] : folder;
    }),
  );
}

/** No judge has a say in this part, so every round uses the first one's. Null for a pair that is refused. */
export async function solve(folder: string): Promise<Solved | null> {
  const file = join(folder, 'solved.bin');
  if (!existsSync(file)) {
    const solved = await solveAnew(folder).catch((error: unknown) => {
      if (isInputError(error)) return null;
      throw error;
    });
    writeFileSync(file, serialize(solved));
  }
  return deserialize(readFileSync(file)) as Solved | null;
}

async function solveAnew(folder: string): Promise<Solved> {
  const [a, b] = (await calibratedPlanes(planeFiles(folder))).map((plane) => ({
    ...plane,
    subtracted: { ...plane.subtracted, frames: plane.subtracted.frames.map((one) => ({ ...one })) },
  }));
  return { planes: [a, b], field: await solveIodine([a, b]) };
}

import { isInputError } from '@vessel3d/core/basics';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { TimedPlane } from '@vessel3d/core/calibrate';
import { solveIodine, type IodineField } from '@vessel3d/core/methods/flow';
import { extractTree } from '../../../packages/core/src/methods/flow/extract-tree';
import { learntJudges, type Judges } from '../../../packages/core/src/methods/flow/judges';
import { calibratedPlanes } from '../support/flow-planes';
import { planeFiles } from '../support/flow-reference';
import { Truth } from './flow-truth';

// Run by train-flow.ts: reconstructs each case, and writes what the judges were asked beside it,
// as rows of the right answer and the features.

interface Solved {
  planes: [TimedPlane, TimedPlane];
  field: IodineField;
}

type Note = (kind: keyof Judges, isRight: boolean, features: readonly number[]) => void;

const UNTRAINED: Judges = { link: () => 0.5, bead: () => 0.5 };

/** No judge has a say in this part, so every round uses the first one's. Null for a pair that is refused. */
async function solve(folder: string): Promise<Solved | null> {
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

const [start, ...folders] = process.argv.slice(2);
const judges = start === 'untrained' ? UNTRAINED : learntJudges();
for (const folder of folders) {
  const rows: Record<keyof Judges, Float32Array[]> = { link: [], bead: [] };
  const note: Note = (kind, isRight, features) =>
    void rows[kind].push(Float32Array.of(Number(isRight), ...features));
  const solved = await solve(folder);
  if (solved) await ask(solved, new Truth(folder, solved.field), note);
  writeFileSync(join(folder, 'examples.bin'), serialize(rows));
}

async function ask({ planes, field }: Solved, truth: Truth, note: Note): Promise<void> {
  await extractTree(field, planes, {
    judges: {
      link(features, offer) {
        note('link', truth.allows(offer), features);
        return judges.link(features, offer);
      },
      bead(features, bead) {
        note('bead', truth.holds(bead), features);
        return judges.bead(features, bead);
      },
    },
  });
}

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { extractTree } from '../../../packages/core/src/methods/flow/extract-tree';
import { learntJudges, type Judges } from '../../../packages/core/src/methods/flow/judges';
import { solve, type Solved } from './flow-cases';
import { Truth } from './flow-truth';

// Run by train-flow.ts: reconstructs each case, and writes what the judges were asked beside it,
// as rows of the right answer and the features.

export type Kind = 'link' | 'bead' | 'way';

type Note = (kind: Kind, isRight: boolean, features: readonly number[]) => void;

const guess = (): number => 0.5;
const UNTRAINED: Judges = { link: guess, bead: guess, triedBead: guess, way: guess };

const [start, ...folders] = process.argv.slice(2);
const judges = start === 'untrained' ? UNTRAINED : learntJudges();
for (const folder of folders) {
  const rows: Record<Kind, Float32Array[]> = { link: [], bead: [], way: [] };
  const note: Note = (kind, isRight, features) =>
    void rows[kind].push(Float32Array.of(Number(isRight), ...features));
  const solved = await solve(folder);
  if (solved) await ask(solved, new Truth(folder, solved.field), note);
  writeFileSync(join(folder, 'examples.bin'), serialize(rows));
}

async function ask({ planes, field }: Solved, truth: Truth, note: Note): Promise<void> {
  await extractTree(field, planes, {
    judges: {
      ...judges,
      way(features, way, vessel) {
        note('way', truth.feeds(way, vessel), features);
        return judges.way(features, way, vessel);
      },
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

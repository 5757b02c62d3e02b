import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { deserialize } from 'node:v8';
import { spreadItems } from '@vessel3d/core/math';
import { Random } from '../../../packages/core/src/phantom/random';
import { RESUMES, RUNNER } from '../support/flow-results';
import { fitPerceptron } from './fit-perceptron';
import { trainingFolders } from './flow-cases';
import type { Kind } from './flow-examples';

const WEIGHTS = new URL('../../../packages/core/src/methods/flow/weights.json', import.meta.url);
const EXAMPLES = fileURLToPath(new URL('./flow-examples.ts', import.meta.url));
const HIDDEN_UNITS = { link: [32, 16], bead: [24, 8], way: [24, 12] };
/** The judges learn from the mistakes that the last ones lead to. The first round's guess 50 %. */
const ROUNDS = [
  { cases: 4, examples: 60_000 },
  { cases: 10, examples: 150_000 },
  { cases: Infinity, examples: 600_000 },
];

const [data, seed] = [process.argv[2], Number(process.argv[3])];
const folders = trainingFolders(data, seed);
if (!RESUMES) for (const folder of folders) rmSync(join(folder, 'solved.bin'), { force: true });

for (const [round, { cases, examples }] of ROUNDS.entries()) {
  const chosen = folders.slice(0, cases);
  const threads = availableParallelism();
  await Promise.all(
    Array.from({ length: threads }, (_, thread) =>
      promisify(execFile)(process.execPath, [
        RUNNER,
        EXAMPLES,
        round ? 'trained' : 'untrained',
        ...chosen.filter((_, at) => at % threads === thread),
      ]),
    ),
  );
  const recorded = chosen.map(
    (folder) =>
      deserialize(readFileSync(join(folder, 'examples.bin'))) as Record<Kind, Float32Array[]>,
  );
  const fitted = (kind: Kind): object[] => {
    const rows = spreadItems(
      recorded.flatMap((one) => one[kind]),
      examples,
    );
    return fitPerceptron(
      rows.map((row) => ({ label: row[0], features: row.subarray(1) })),
      [rows[0].length - 1, ...HIDDEN_UNITS[kind], 1],
      new Random(seed),
    ).map(({ inputs, weights }) => ({
      inputs,
      weights: Array.from(weights, (weight) => Number(weight.toFixed(3))),
    }));
  };
  writeFileSync(
    WEIGHTS,
    JSON.stringify({ link: fitted('link'), bead: fitted('bead'), way: fitted('way') }),
  );
  console.error(`Round ${round + 1}: learnt from ${chosen.length} cases`);
}

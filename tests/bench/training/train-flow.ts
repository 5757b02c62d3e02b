import { writeFileSync } from 'node:fs';
import { spreadItems } from '@vessel3d/core/math';
import { Random } from '../../../packages/core/src/phantom/random';
import { extractTree } from '../../../packages/core/src/methods/flow/extract-tree';
import { solveIodine } from '@vessel3d/core/methods/flow';
import { learntJudges, type Judges } from '../../../packages/core/src/methods/flow/judges';
import { bravaFile, simulate } from '../support/data';
import { calibratedPlanes } from '../support/flow-planes';
import { planeFiles, TUNING_SUBJECTS } from '../support/flow-reference';
import { fitPerceptron, type Example } from './fit-perceptron';
import { Truth } from './flow-truth';

// The judges learn from the cases that their present weights lead to, so each run improves on the
// last. After a change of features, run this two or three times.

const WEIGHTS = new URL('../../../packages/core/src/methods/flow/weights.json', import.meta.url);
const HIDDEN_UNITS = { link: 16, bead: 8 };
const MOST_EXAMPLES = 250_000;
/** Every subject's two carotids as clinical runs, and one left carotid for each other preset. */
const OTHER_PRESETS = ['hard', 'processed', 'clean', 'crowded', 'venous'];
const CASES = [
  ...TUNING_SUBJECTS.flatMap((subject) =>
    ['left', 'right'].map((side) => ['clinical', subject, side]),
  ),
  ...OTHER_PRESETS.map((preset, at) => [
    preset,
    TUNING_SUBJECTS[at % TUNING_SUBJECTS.length],
    'left',
  ]),
];

const examples = { link: [] as Example[], bead: [] as Example[] };

function recording(judges: Judges, truth: Truth): Judges {
  return {
    link(features, offer) {
      examples.link.push({
        features: Float32Array.from(features),
        label: Number(truth.allows(offer)),
      });
      return judges.link(features, offer);
    },
    bead(features, bead) {
      examples.bead.push({
        features: Float32Array.from(features),
        label: Number(truth.holds(bead)),
      });
      return judges.bead(features, bead);
    },
  };
}

function fitted(kind: keyof Judges): object[] {
  const chosen = spreadItems(examples[kind], MOST_EXAMPLES);
  const widths = [chosen[0].features.length, HIDDEN_UNITS[kind], 1];
  return fitPerceptron(chosen, widths, new Random(1)).map(({ inputs, weights }) => ({
    inputs,
    weights: Array.from(weights, (weight) => Number(weight.toFixed(3))),
  }));
}

const data = process.argv.at(2);
if (!data) throw new Error('Name the folder that holds data/brava/');
for (const [preset, subject, side] of CASES) {
  const folder = simulate(bravaFile(data, subject, side, 'carotid'), preset);
  const planes = await calibratedPlanes(planeFiles(folder));
  const field = await solveIodine(planes);
  const truth = new Truth(folder, field);
  await extractTree(field, planes, { judges: recording(learntJudges(), truth) });
  console.error(`Read ${preset} ${subject} ${side}`);
}
writeFileSync(WEIGHTS, JSON.stringify({ link: fitted('link'), bead: fitted('bead') }));

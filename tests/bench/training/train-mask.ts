import { writeFileSync } from 'node:fs';
import { pack } from '@vessel3d/core/image';
import { spreadIndices } from '@vessel3d/core/math';
import { peakImage, type SubtractedRun } from '@vessel3d/core/run';
import { Random } from '../../../packages/core/src/phantom/random';
import { deriveImages } from '../../../packages/core/src/trace/images';
import {
  FEATURE_COUNT,
  isCandidate,
  readFeatures,
} from '../../../packages/core/src/trace/learnt/features';
import { readDias } from '../support/dias';
import { fitPerceptron, type Example } from './fit-perceptron';

const WEIGHTS = new URL('../../../packages/core/src/trace/learnt/weights.json', import.meta.url);
const WIDTHS = [FEATURE_COUNT, 32, 16, 1];
/** The pixels drawn from each run, of which the candidates become examples. */
const PIXELS = 90_000;
/** Every so many runs also serve as a still, so that the model can do without time. */
const STILL_EVERY = 3;

function examplesOf(run: SubtractedRun, labels: Uint8Array): Example[] {
  const context = deriveImages(run, null).context();
  const chosen = spreadIndices(labels.length, PIXELS).filter((at) => isCandidate(context, at));
  const all = new Float32Array(chosen.length * FEATURE_COUNT);
  return Array.from(chosen, (at, i) => {
    const features = all.subarray(i * FEATURE_COUNT, (i + 1) * FEATURE_COUNT);
    readFeatures(context, at, features);
    return { features, label: labels[at] };
  });
}

function stillOf(run: SubtractedRun): SubtractedRun {
  return {
    ...run,
    frames: [pack(peakImage(run))],
    timesS: null,
    hasBolus: false,
    fullestFrame: 0,
  };
}

const [data, seed] = [process.argv[2], Number(process.argv[3])];
const examples: Example[][] = [];
let count = 0;
for await (const { name, run, labels } of readDias(data, 'training')) {
  examples.push(examplesOf(run, labels));
  if (count++ % STILL_EVERY === 0) examples.push(examplesOf(stillOf(run), labels));
  console.error(`Read ${name}`);
}
const layers = fitPerceptron(examples.flat(), WIDTHS, new Random(seed)).map(
  ({ inputs, weights }) => ({
    inputs,
    weights: Array.from(weights, (weight) => Number(weight.toFixed(3))),
  }),
);
writeFileSync(WEIGHTS, JSON.stringify(layers));

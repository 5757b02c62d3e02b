import type { Random } from '../../../packages/core/src/phantom/random';
import {
  createActivations,
  predict,
  type Layer,
} from '../../../packages/core/src/trace/learnt/perceptron';

export interface Example {
  features: Float32Array;
  label: number;
}

const BATCH = 128;
const EPOCHS = 10;
/** Adam's constants. The rate falls in a straight line to 0. */
const ADAM = { rate: 0.004, first: 0.9, second: 0.999, epsilon: 1e-6 };

/** Minimises the cross-entropy. */
export function fitPerceptron(
  examples: readonly Example[],
  widths: readonly number[],
  random: Random,
): Layer[] {
  const layers = widths.slice(1).map((outputs, i) => {
    const inputs = widths[i];
    const weights = new Float32Array(outputs * (inputs + 1));
    return { inputs, weights: weights.map(() => random.between(-1, 1) / Math.sqrt(inputs)) };
  });
  const zeros = (): Float32Array[] => layers.map(({ weights }) => weights.map(() => 0));
  const [gradients, firsts, seconds] = [zeros(), zeros(), zeros()];
  const [activations, errors] = [createActivations(layers), createActivations(layers)];
  const steps = Math.floor((EPOCHS * examples.length) / BATCH);

  for (let step = 1; step <= steps; step++) {
    for (let i = 0; i < BATCH; i++) {
      const { features, label } = examples[random.bits() % examples.length];
      activations[0].set(features);
      errors[layers.length][0] = (predict(layers, activations) - label) / BATCH;
      for (let layer = layers.length - 1; layer >= 0; layer--) {
        propagate(
          layers[layer],
          activations[layer],
          errors[layer + 1],
          gradients[layer],
          errors[layer],
        );
      }
    }
    const unbias = Math.sqrt(1 - ADAM.second ** step) / (1 - ADAM.first ** step);
    const rate = ADAM.rate * (1 - step / steps) * unbias;
    layers.forEach(({ weights }, layer) => {
      const [gradient, first, second] = [gradients[layer], firsts[layer], seconds[layer]];
      for (let at = 0; at < weights.length; at++) {
        first[at] += (1 - ADAM.first) * (gradient[at] - first[at]);
        second[at] += (1 - ADAM.second) * (gradient[at] ** 2 - second[at]);
        weights[at] -= (rate * first[at]) / (Math.sqrt(second[at]) + ADAM.epsilon);
      }
      gradient.fill(0);
    });
  }
  return layers;
}

/** Adds to one layer's gradient, and passes its errors back to its inputs. */
function propagate(
  { inputs, weights }: Layer,
  input: Float32Array,
  errors: Float32Array,
  gradient: Float32Array,
  inputErrors: Float32Array,
): void {
  inputErrors.fill(0);
  for (let unit = 0; unit < errors.length; unit++) {
    const error = errors[unit];
    if (error === 0) continue;
    const start = unit * (inputs + 1);
    for (let i = 0; i < inputs; i++) {
      gradient[start + i] += error * input[i];
      inputErrors[i] += error * weights[start + i];
    }
    gradient[start + inputs] += error;
  }
  for (let i = 0; i < inputs; i++) if (input[i] <= 0) inputErrors[i] = 0;
}

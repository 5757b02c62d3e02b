/** For each output in turn: a weight for each input, then a bias. */
export interface Layer {
  inputs: number;
  weights: Float32Array;
}

const outputsOf = ({ inputs, weights }: Layer): number => weights.length / (inputs + 1);

/** Room for the features, and for what each layer puts out. */
export function createActivations(layers: readonly Layer[]): Float32Array[] {
  return [layers[0].inputs, ...layers.map(outputsOf)].map((length) => new Float32Array(length));
}

/** From the features in `activations[0]`, through rectified layers, to a probability. */
export function predict(layers: readonly Layer[], activations: readonly Float32Array[]): number {
  let sum = 0;
  for (let layer = 0; layer < layers.length; layer++) {
    const { inputs, weights } = layers[layer];
    const input = activations[layer];
    const output = activations[layer + 1];
    for (let unit = 0, at = 0; unit < output.length; unit++) {
      sum = 0;
      for (let i = 0; i < inputs; i++) sum += weights[at++] * input[i];
      sum += weights[at++];
      output[unit] = sum > 0 ? sum : 0;
    }
  }
  return 1 / (1 + Math.exp(-sum));
}

import { createActivations, predict } from '../../trace';
import type { Offer } from './link/offers';
import type { Way } from './reroute/ways';
import type { Bead, Strand } from './strand';
import weights from './weights.json';

/** Turn features into chances. Training replaces them, to see what they are asked. */
export interface Judges {
  /** That a link joins two beads of one vessel, or of a vessel and its branch, the right way round. */
  link(features: readonly number[], offer: Offer): number;
  /** That a bead lies in a true vessel. */
  bead(features: readonly number[], bead: Bead): number;
  /** The same for a bead of a way that is only tried, which nothing is learnt from. */
  triedBead(features: readonly number[]): number;
  /** That a vessel is fed by this way. */
  way(features: readonly number[], way: Way, vessel: Strand): number;
}

export type StoredLayers = readonly { inputs: number; weights: readonly number[] }[];

function judgeBy(stored: StoredLayers): (features: readonly number[]) => number {
  const layers = stored.map((layer) => ({ ...layer, weights: Float32Array.from(layer.weights) }));
  const activations = createActivations(layers);
  return (features) => {
    activations[0].set(features);
    return predict(layers, activations);
  };
}

/** Fitted by `npm run train` to simulated runs of BraVa's arteries. */
export const learntJudges = (): Judges => ({
  link: judgeBy(weights.link),
  bead: judgeBy(weights.bead),
  triedBead: judgeBy(weights.bead),
  way: judgeBy(weights.way),
});

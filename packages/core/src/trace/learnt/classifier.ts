import { spreadIndices, sumOf } from '../../math';
import type { Ridges } from '../detect/ridges';
import type { Track } from '../detect/tracks';
import type { Context } from './context';
import { isCandidate, readFeatures } from './features';
import { createActivations, predict } from './perceptron';
import trained from './weights.json';

/** Tells vessels from the bone edges that movement leaves in a run that was stored subtracted. */
export interface Classifier {
  /** Null without time to go by: the walls of the chosen tracks are then the better mask. */
  mask(): Uint8Array | null;
  /** The tracks that are vessels, of both the sure and the faint ones. */
  choose(ridges: Ridges): Track[];
}

/** Dice is highest when the threshold is about half of it. */
const MASK_PROBABILITY = 0.4;
/** The mean probability that keeps a track that stands out of the noise, or adds a faint one. */
const TRACK_PROBABILITY = { keep: 0.15, add: 0.5 };
/** A faint track of fewer points is a stub, whatever it lies on. */
const MIN_FAINT_POINTS = 12;
const JUDGED_POINTS = 40;
/** Shifted bone has a pale side too. A track this dense, in units, with next to none is a vessel. */
const PLAIN = { leastUnits: 4, negativeShare: 0.01 };

export function createClassifier(context: Context): Classifier {
  const layers = trained.map(({ inputs, weights }) => ({
    inputs,
    weights: Float32Array.from(weights),
  }));
  const activations = createActivations(layers);
  const { columns, values } = context.filling;
  const probabilityAt = (at: number): number => {
    if (!isCandidate(context, at)) return 0;
    readFeatures(context, at, activations[0]);
    return predict(layers, activations);
  };
  const meanAlong = (track: Track, valueAt: (at: number) => number): number => {
    const judged = Array.from(spreadIndices(track.length, JUDGED_POINTS), (i) => track[i]);
    const each = judged.map(({ x, y }) => valueAt(Math.round(y) * columns + Math.round(x)));
    return sumOf(each) / each.length;
  };
  // A faint track earns nothing by lying on a vessel that is already found.
  const newAt = (at: number): number => (context.inside[at] ? 0 : probabilityAt(at));
  // The model has seen only crowded images, and doubts a lone vessel in a clean one.
  const isPlain = (track: Track): boolean => {
    const height = track.reduce((sum, point) => sum + point.height, 0) / track.length;
    const negative = meanAlong(track, (at) => context.negative.values[at]);
    return height > PLAIN.leastUnits * context.unit && negative < PLAIN.negativeShare * height;
  };
  return {
    mask() {
      if (!context.hasTime) return null;
      const mask = new Uint8Array(values.length);
      return mask.map((_, at) => (probabilityAt(at) > MASK_PROBABILITY ? 255 : 0));
    },
    choose: ({ vessels, faint }) => [
      ...vessels.filter(
        (track) => isPlain(track) || meanAlong(track, probabilityAt) > TRACK_PROBABILITY.keep,
      ),
      ...faint.filter(
        (track) =>
          track.length >= MIN_FAINT_POINTS && meanAlong(track, newAt) > TRACK_PROBABILITY.add,
      ),
    ],
  };
}

import { levelsIn, mmPerPixelAt, pixelDistance, type Pixel, type View } from '../geometry';
import type { Centerline } from '../trace';
import type { ModelPlane } from '../vessel';
import { STEP_MM } from './attach';

/** A point of a line, with the epipolar plane that it lies in. */
export interface Sample extends Pixel {
  /** The plane's height at the isocentre. Points that show one vessel have the same. */
  levelMm: number;
  radiusPx: number;
  /** On the model's clock. */
  arrivalS: number | null;
}

export interface Match {
  /** Indices into the two lines, in the first one's order. */
  pairs: [number, number][];
  /** About the number of samples that agree fully. */
  score: number;
}

/** Two samples that differ by this much in level, or in time, speak neither for nor against a match. */
const TOLERANCE = { mm: 1.2, s: 0.15 };
/** Where vessels overlap a line's arrival is false, so time alone cannot end a match. */
const MOST_TIME_COST = 1.3;
/** A step along only one line counts for less, so that a level stretch is shared out evenly. */
const ONE_SIDED = { share: 0.3, cost: 0.1 };
/** More than any match can score, so that the best one passes through a pinned pair. */
const PINNED = 1e6;

export function sampleLine({ points }: Centerline, plane: ModelPlane, other: View): Sample[] {
  const stepPx = STEP_MM / mmPerPixelAt(plane.view, [0, 0, 0]);
  const levelOf = levelsIn(plane.view, other);
  const samples: Sample[] = [];
  let alongPx = 0;
  points.slice(1).forEach((end, at) => {
    const start = points[at];
    const lengthPx = pixelDistance(start, end);
    for (; alongPx < lengthPx; alongPx += stepPx) {
      const mix = (from: number, to: number): number => from + ((to - from) * alongPx) / lengthPx;
      const pixel = { x: mix(start.x, end.x), y: mix(start.y, end.y) };
      const [fromS, toS] = [start.arrivalS, end.arrivalS];
      samples.push({
        ...pixel,
        levelMm: levelOf(pixel),
        radiusPx: mix(start.radiusPx, end.radiusPx),
        arrivalS: fromS === null || toS === null ? null : plane.startS + mix(fromS, toS),
      });
    }
    alongPx -= lengthPx;
  });
  return samples;
}

/** The stretches of two lines that agree best in level and time, whichever way the second runs. */
export function matchLines(
  first: readonly Sample[],
  second: readonly Sample[],
  pin?: readonly [number, number],
): Match {
  const mirrored = (at: number): number => second.length - 1 - at;
  const forward = align(first, second, pin);
  const backward = align(first, second.toReversed(), pin && [pin[0], mirrored(pin[1])]);
  return forward.score >= backward.score
    ? forward
    : { ...backward, pairs: backward.pairs.map(([a, b]) => [a, mirrored(b)]) };
}

function agreement(a: Sample, b: Sample): number {
  const apartS = a.arrivalS === null || b.arrivalS === null ? 0 : a.arrivalS - b.arrivalS;
  const timeCost = Math.min(MOST_TIME_COST, (apartS / TOLERANCE.s) ** 2);
  return 1 - ((a.levelMm - b.levelMm) / TOLERANCE.mm) ** 2 - timeCost;
}

/** Smith and Waterman's local alignment. */
function align(
  first: readonly Sample[],
  second: readonly Sample[],
  pin?: readonly [number, number],
): Match {
  const width = second.length + 1;
  const scores = new Float64Array((first.length + 1) * width);
  const backs = new Int32Array(scores.length);
  let best = 0;
  for (let a = 0; a < first.length; a++) {
    for (let b = 0, cell = (a + 1) * width + 1; b < second.length; b++, cell++) {
      const gain = agreement(first[a], second[b]);
      const aside = scores[cell - 1] > scores[cell - width] ? 1 : width;
      const alongBoth = scores[cell - width - 1] + gain;
      const alongOne =
        scores[cell - aside] + Math.min(gain, ONE_SIDED.share * gain) - ONE_SIDED.cost;
      const bonus = a === pin?.[0] && b === pin[1] ? PINNED : 0;
      scores[cell] = Math.max(0, alongBoth, alongOne) + bonus;
      backs[cell] = alongBoth >= alongOne ? width + 1 : aside;
      if (scores[cell] > scores[best]) best = cell;
    }
  }
  const pairs: Match['pairs'] = [];
  for (let cell = best; scores[cell] > 0; cell -= backs[cell])
    pairs.push([Math.floor(cell / width) - 1, (cell % width) - 1]);
  return { pairs: pairs.reverse(), score: scores[best] - (pin ? PINNED : 0) };
}

import { floatImage, median, type FloatImage } from '../image';
import { Comparison, type PlanePair } from './comparison';
import type { Correction } from './correction';
import { profileAt, type Profile } from './profile';

export const D = { band: 4, smooth: 1, diff: 1, power: 0.5, global: 0 };
/** Trials per frame interval in the first pass; the second divides one such step as finely. */
const TRIALS_PER_FRAME = 16;

/** The delay at which the bolus passes each band of rows in step in both views. */
export function measureDelay(pair: PlanePair, correction: Correction, mostS: number): number {
  const comparison = new Comparison(pair, D.band);
  const [first, second] = ([0, 1] as const).map((plane) =>
    smoothInTime(comparison.profile(plane, correction)),
  );
  const [firstS, secondS] = pair.cells.map(({ timesS }) => timesS);
  const bestNear = (centreS: number, reachS: number, stepS: number): number => {
    let best = { delayS: centreS, likeness: 0 };
    for (let step = -Math.ceil(reachS / stepS); step * stepS <= reachS; step++) {
      const delayS = centreS + step * stepS;
      const wantedS = secondS.map((timeS) => timeS + pair.lagS + delayS);
      const likeness = likenessInTime(profileAt(first, firstS, wantedS), second);
      if (likeness > best.likeness) best = { delayS, likeness };
    }
    return best.delayS;
  };
  const stepS =
    (secondS[secondS.length - 1] - secondS[0]) / (secondS.length - 1) / TRIALS_PER_FRAME;
  return bestNear(bestNear(0, mostS, stepS), stepS, stepS / TRIALS_PER_FRAME);
}

/** The second view's contrast over the first's, for the same iodine. */
export function measureGain(pair: PlanePair, correction: Correction): number | null {
  const [first, second] = new Comparison(pair, D.band).profiles(correction);
  const bands = Array.from(first.seen, (seen, row) =>
    seen * second.seen[row] < 1
      ? [0, 0]
      : [first, second].map((profile) => rowOf(profile, row).reduce((a, b) => a + b)),
  );
  const typical =
    bands.reduce((sum, [a, b]) => sum + Math.max(0, Math.min(a, b)), 0) / bands.length;
  const filled = bands.filter(([a, b]) => Math.min(a, b) > typical);
  return filled.length ? median(filled.map(([a, b]) => b / a)) : null;
}

function likenessInTime(first: Profile, second: Profile): number {
  let likeness = 0;
  for (let row = 0; row < first.rows; row++) {
    const [a, b] = [rowOf(first, row), rowOf(second, row)];
    let [aa, ab, bb] = [0, 0, 0];
    for (let at = 1; at < a.length; at++) {
      const [changeA, changeB] = [a[at] - D.diff * a[at - 1], b[at] - D.diff * b[at - 1]];
      aa += changeA * changeA;
      ab += changeA * changeB;
      bb += changeB * changeB;
    }
    if (ab > 0)
      likeness +=
        first.seen[row] *
        second.seen[row] *
        bb ** (D.power / 2) *
        (D.global ? 1 / (1 + D.global * (1 - ab / Math.sqrt(aa * bb))) : ab / Math.sqrt(aa * bb));
  }
  return likeness;
}

/** Interpolation quietens noise most between frames, which would draw the delay there. */
function smoothInTime(profile: Profile): Profile {
  if (!D.smooth) return profile;
  const { columns, values } = profile;
  const smooth = values.map((value, at) => {
    const before = at % columns > 0 ? values[at - 1] : value;
    const after = at % columns < columns - 1 ? values[at + 1] : value;
    return (before + 2 * value + after) / 4;
  });
  return { ...profile, ...floatImage(profile, smooth) };
}

function rowOf({ columns, values }: FloatImage, row: number): Float32Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

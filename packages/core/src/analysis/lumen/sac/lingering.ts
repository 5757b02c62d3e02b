import type { Vec3 } from '../../../geometry';
import { type Station } from '../../../vessel';
import { BandMatrix, bestOf, median, percentile, runningMean, sumOf } from '../../../math';
import type { SubtractedRun } from '../../../run';
import { curveAtPoint, frameSeconds, sumCurves } from '../exposure';
import type { ScenePlane } from '../scene';

/** Blood stays in a sac for some tenths of a second to some seconds; this probe answers to all. */
const LINGERS_S = 0.6;
/** Slant and overlap only add iodine, so a low percentile is the plain vessel's. */
const UNCOVERED = 0.25;
const POOLED_PLACES = 4;
const PASSED_SHARE = 0.5;

/** The curve of one mm of these arteries' lumen. */
export function arteryCurve({ run, camera }: ScenePlane, knots: readonly Station[]): number[] {
  const timeOf = (curve: readonly number[]): number =>
    sumOf(curve.map((value, at) => value * at)) / sumOf(curve);
  const curves = knots.map(({ position, radiusMm }) =>
    curveAtPoint(run, camera, position).map((value) => value / (2 * radiusMm)),
  );
  // The later half may lie over a sac, or over other vessels.
  const middle = median(curves.map(timeOf));
  const early = curves.filter((curve) => !(timeOf(curve) > middle));
  const total = sumCurves(early);
  const share = percentile(curves.map(sumOf), UNCOVERED) / sumOf(total);
  return total.map((value) => value * share);
}

/** The blend of frames that reads a slow sac in mm, and that is blind to its artery, early or late. */
export function lingeringWeights(run: SubtractedRun, artery: readonly number[]): number[] {
  const rise = artery.map((value, at) => (artery[at + 1] ?? value) - (artery[at - 1] ?? value));
  return answeringTo([lingering(run, artery), artery, rise]);
}

/** What a curve becomes in a chamber whose blood is exchanged at a steady rate. */
function lingering(run: SubtractedRun, curve: readonly number[]): number[] {
  let held = 0;
  return frameSeconds(run).map((seconds, at) => {
    const inflow = (curve[at] + (curve[at - 1] ?? 0)) / 2;
    return (held += (inflow - held) * (1 - Math.exp(-seconds / LINGERS_S)));
  });
}

/** The least weights that give 1 for the first curve, and 0 for the others. */
export function answeringTo(curves: readonly (readonly number[])[]): number[] {
  const matrix = new BandMatrix(curves.length);
  curves.forEach((a, i) =>
    curves.forEach(
      (b, j) => j >= i && matrix.add(i, j, sumOf(a.map((value, at) => value * b[at]))),
    ),
  );
  const amounts = matrix.factor().solve(curves.map((_, at) => Number(at === 0)));
  return sumCurves(curves.map((curve, at) => curve.map((value) => value * amounts[at])));
}

/** NaN without frame times. */
export function meanTimeS({ timesS }: SubtractedRun, curve: readonly number[]): number {
  return sumOf(curve.map((value, at) => value * (timesS?.[at] ?? NaN))) / sumOf(curve);
}

/** Of some places, the one at which the views show most blood that lingers beside these arteries. */
export function mostLingering(
  planes: readonly ScenePlane[],
  arteries: readonly Station[],
  places: readonly Vec3[],
): Vec3 {
  const weights = planes.map((plane) => lingeringWeights(plane.run, arteryCurve(plane, arteries)));
  const depthsMm = planes.map(({ run, camera }, view) =>
    runningMean(
      places.map((place) =>
        sumOf(curveAtPoint(run, camera, place).map((value, at) => value * weights[view][at])),
      ),
      POOLED_PLACES,
    ),
  );
  return places[bestOf([...places.keys()], (at) => sumOf(depthsMm.map((each) => each[at])))];
}

/** Until an artery has emptied, a branch that only fills later cannot be told from blood that stays. */
export const hasPassed = (artery: readonly number[]): boolean =>
  artery[artery.length - 1] < PASSED_SHARE * Math.max(...artery);

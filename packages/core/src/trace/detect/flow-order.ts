import { median } from '../../image';
import type { Centerline, CenterlinePoint } from '../annotation';
import type { Vessel } from './vessels';

/** A smaller difference between a line's two halves is within the error of its arrivals. */
const MIN_DELAY_S = 0.02;

/** Turns each vessel along the flow, and makes the vessel that it starts from its parent. */
export function orderByFlow(
  vessels: readonly Vessel[],
  measured: readonly CenterlinePoint[][],
): Centerline[] {
  const widths = vessels.map(({ radiiPx }) => median(radiiPx));
  const parents: (number | null)[] = vessels.map(() => null);
  const descendsFrom = (line: number | null, ancestor: number): boolean =>
    line !== null && (line === ancestor || descendsFrom(parents[line], ancestor));

  return vessels.map(({ meets }, i): Centerline => {
    const [first, last] = meets.map((other) => (other === null ? 0 : widths[other]));
    const isReversed = runsBackward(measured[i], last - first, widths[i] > Math.max(first, last));
    const points = isReversed ? measured[i].toReversed() : measured[i];
    const parent = meets[isReversed ? 1 : 0];
    if (parent === null || descendsFrom(parent, i))
      return { id: idOf(i), origin: 'detected', points };
    parents[i] = parent;
    return { id: idOf(i), origin: 'detected', parentId: idOf(parent), points };
  });
}

const idOf = (index: number): string => `detected-${index + 1}`;

/** By the bolus if it tells; else a branch leaves the wider vessel it meets, and a trunk tapers. */
function runsBackward(points: CenterlinePoint[], widerAtLast: number, isTrunk: boolean): boolean {
  const change = (valueOf: (point: CenterlinePoint) => number): number => {
    const values = points.map(valueOf);
    const half = Math.floor(values.length / 2);
    return median(values.slice(-half)) - median(values.slice(0, half));
  };
  const delayS = change((point) => point.arrivalS ?? NaN);
  if (Math.abs(delayS) > MIN_DELAY_S) return delayS < 0;
  return isTrunk || widerAtLast === 0 ? change((point) => point.radiusPx) > 0 : widerAtLast > 0;
}

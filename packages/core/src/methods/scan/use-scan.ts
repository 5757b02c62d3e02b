import type { TimedPlane } from '../../calibrate';
import { inverseOf, movedBy, type Vec3 } from '../../geometry';
import { meanOf } from '../../math';
import type { Registration } from '../../register';
import { fieldOf, spacingsMm, type ScanVessels } from '../../scan';
import { isVein, outwardShare, pruned, together, UNFED } from '../../vessel';
import { carried, type Vessels } from './carry';
import { checkAgainstScan, type ScanCheck } from './check';
import { fillingStretches } from './filling';
import { joinStretches } from './join';
import { siftStretches } from './sift';
import { CHECK } from './tuning';

/**
 * The scan's vessels that fill, with their places and parents, and the rest of what the views gave by themselves.
 * Null if none fills.
 */
export function withScanVessels(
  found: Vessels,
  planes: readonly TimedPlane[],
  scan: ScanVessels,
  { toRuns, views }: Pick<Registration, 'toRuns' | 'views'>,
): (Vessels & ScanCheck) | null {
  const { tree: twoView, regions } = carried(
    found,
    planes.map(({ view }) => view),
    views,
  );
  const strands = scan.strands.map((strand) =>
    strand.map(({ position, radiusMm }) => ({ position: movedBy(toRuns, position), radiusMm })),
  );
  const [toScan, isInField] = [inverseOf(toRuns), fieldOf(scan)];
  const isInScan = (point: Vec3): boolean => isInField(movedBy(toScan, point));
  const placed = planes.map((plane, at) => ({ ...plane, view: views[at] }));
  const scanned = fillingStretches(strands, placed, twoView);
  if (!scanned.length) return null;
  const arteries = joinStretches(siftStretches(twoView, scanned, views, isInScan), twoView);
  for (const node of arteries.nodes) {
    // A scan's tangle is no better resolved than the images'.
    if (regions.some((region) => outwardShare(region, node.position) < 1))
      node.confidence = Math.min(node.confidence, UNFED);
  }
  const finestMm = CHECK.finestShare * meanOf(spacingsMm(scan));
  return {
    tree: together([arteries, pruned(twoView, isVein)]),
    regions,
    ...checkAgainstScan(
      twoView,
      strands.flat(),
      ({ position, radiusMm }) => radiusMm >= finestMm && isInScan(position),
    ),
  };
}

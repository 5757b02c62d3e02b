import { distance, PointIndex, type Vec3, type View } from '../../geometry';
import { meanOver, runningMean, runsOf } from '../../math';
import { areAsWide, Marks, marksAlong, type Mark } from '../../register';
import { isVein, stretchesOf, type VesselNode, type VesselTree } from '../../vessel';
import type { Filled } from './filling';
import { relationOf } from './place';
import { shadowTester } from './sights';
import { CONFIDENCE, SIFT } from './tuning';

/** No artery's radius is larger. */
const WIDEST_MM = 5;

/**
 * The stretches to draw. Where the two-view tree runs along a scanned vessel it stays, since the images part
 * vessels that touch, and a scan does not. The scan's stretches take over where it strays or stops. Of
 * the rest, what lies in their shadow in every view is a ghost, and the others are what the scan misses.
 */
export function siftStretches(
  twoView: VesselTree,
  scanned: readonly Filled[][],
  views: readonly View[],
  isInScan: (point: Vec3) => boolean,
): Filled[][] {
  const scanMarks = new Marks(marksAlong(scanned));
  const scanPlaces = new Map(scanned.flat().map(({ position, place }) => [position, place]));
  const shadows = views.map((view) => shadowTester(view, scanMarks.all));
  const isWithin = lumenTester(scanMarks.all);
  const ids = new Map(twoView.nodes.map((node, at) => [node, at]));
  const filled = (node: VesselNode, confidence: number): Filled => ({
    position: node.position,
    radiusMm: node.radiusMm,
    type: node.type,
    arrivalS: node.arrivalS,
    confidence,
    worth: confidence,
    node: ids.get(node),
  });

  const [confirmed, unseen]: Filled[][][] = [[], []];
  for (const stretch of stretchesOf(twoView)) {
    const marks = marksAlong([stretch]);
    if (isVein(stretch[0]) || marks.length < stretch.length) continue;
    const places = marks.map((mark, at) => {
      const beside = scanMarks.beside(mark, SIFT.agreesMm, SIFT.same.deg);
      const agrees =
        beside >= 0 &&
        stretch[at].confidence > SIFT.leastConfidence &&
        areAsWide(scanMarks.all[beside].radiusMm, mark.radiusMm);
      return agrees ? scanPlaces.get(scanMarks.all[beside].position) : undefined;
    });
    places.forEach((place, at) => (places[at] = place ?? (places[at + 1] && places[at - 1])));
    const isDisputed = (at: number): boolean =>
      isWeakLink(stretch[at - 1], stretch[at]) ||
      relationOf(places[at - 1], places[at]) === 'touching';
    const runsWhere = (holds: (at: number) => boolean): number[][] =>
      runsOf([...stretch.keys()], holds, isDisputed).filter(
        ({ length }) => length >= SIFT.fewestNodes,
      );
    for (const run of runsWhere((at) => places[at] !== undefined))
      confirmed.push(
        run.map((at) => ({ ...filled(stretch[at], CONFIDENCE.plain), place: places[at] })),
      );

    const shares = runningMean(
      marks.map((mark) => meanOver(shadows, (isInShadow) => Number(isInShadow(mark)))),
      SIFT.span,
    );
    const isNew = (at: number): boolean =>
      shares[at] < SIFT.ghostShare && !isWithin(stretch[at].position);
    const trusted = (at: number): number => {
      const { position, radiusMm, confidence } = stretch[at];
      const isSuspect =
        shares[at] > SIFT.doubtfulShare || (radiusMm > SIFT.plainMm && isInScan(position));
      return Math.min(confidence, isSuspect ? SIFT.doubtful : 1);
    };
    for (const run of runsWhere(isNew))
      unseen.push(run.map((at) => filled(stretch[at], trusted(at))));
  }

  const kept = new Marks(marksAlong(confirmed));
  const lacking = scanned.flatMap((stretch) => {
    const marks = marksAlong([stretch]);
    const isLacking = (_: Filled, at: number): boolean =>
      !marks[at] || kept.beside(marks[at], SIFT.same.mm, SIFT.same.deg) < 0;
    return runsOf(stretch, isLacking).filter(({ length }) => length >= SIFT.fewestStations);
  });
  return [...confirmed, ...lacking, ...unseen];
}

/** The linker may then find it a better parent. */
const isWeakLink = (parent: VesselNode, child: VesselNode): boolean =>
  (child.linkChance ?? 1) < SIFT.weakLink && (parent.linkChance ?? 1) >= SIFT.weakLink;

function lumenTester(marks: readonly Mark[]): (point: Vec3) => boolean {
  const index = PointIndex.of(marks, WIDEST_MM);
  return (point) =>
    index
      .near(point, WIDEST_MM)
      .some((at) => distance(marks[at].position, point) < marks[at].radiusMm + SIFT.withinMm);
}

import { LEAST_REFERENCE_PX, SDS_IN_95, type Measurement } from '../analysis/lumen';
import type { Report } from '../case';
import {
  distance,
  inverseOf,
  mmPerPixelAt,
  movedBy,
  NO_MOTION,
  PointIndex,
  project,
  zoomIn,
  type Motion,
  type Vec3,
} from '../geometry';
import { meanOf, median, round, runningMean, runsOf, sumOf } from '../math';
import { Marks, marksAlong } from '../register';
import {
  isVein,
  movedVessels,
  namedVessels,
  stepLengthsMm,
  stretchesOf,
  SURE,
  titleOf,
  type VesselTree,
} from '../vessel';
import type { Injected } from './injected';
import { CHANGE, SPASM_FROM } from './tuning';

export type Spasm = keyof typeof SPASM_FROM | 'none';
type Aneurysm = NonNullable<Report['aneurysms']>[number];

export interface SegmentChange {
  vessel: string;
  /** On the later one's scale. */
  beforeMm: number;
  afterMm: number;
  changePercent: number;
  interval95: [number, number];
  /** `none` unless the whole interval lies below zero. */
  spasm: Spasm;
}

export interface Branches {
  nodes: number[];
  /** The longest first. */
  byVessel: { vessel: string | null; lengthMm: number }[];
}

/** All in the later injection's frame. */
export interface FollowUp {
  isUnscaled: boolean;
  segments: SegmentChange[];
  /** `lost` counts in this tree, and `gained` in the later one's. */
  before: VesselTree;
  lost: Branches;
  gained: Branches;
  aneurysms: { position: Vec3; vessel?: string; before: Aneurysm; after: Aneurysm | null }[];
}

/** `toAfter` takes the earlier one's frame to the later one's. */
export function followUp(before: Injected, after: Injected, toAfter: Motion): FollowUp {
  const earlier = movedVessels(toAfter, before.model).tree;
  const later = after.model.tree;
  const isUnscaled = before.isUnscaled || after.isUnscaled;
  const reachMm = CHANGE.missing[isUnscaled ? 'unscaledMm' : 'mm'];
  const toBefore = inverseOf(toAfter);
  const seenBefore = sightOf(before, toBefore, reachMm);
  const seenAfter = sightOf(after, NO_MOTION, reachMm);
  return {
    isUnscaled,
    segments: segmentChanges(earlier, later, [
      resolvedMmIn(before) * zoomIn(toAfter),
      resolvedMmIn(after),
    ]),
    before: earlier,
    lost: unseenIn(earlier, seenBefore, seenAfter),
    gained: unseenIn(later, seenAfter, seenBefore),
    aneurysms: (before.report?.aneurysms ?? []).map((sac) => {
      const position = movedBy(toAfter, sac.position);
      const same = after.report?.aneurysms?.find(
        (other) => distance(other.position, position) < CHANGE.sameSacMm,
      );
      return { position, vessel: sac.vessel, before: sac, after: same ?? null };
    }),
  };
}

/** A thinner vessel is sized by its iodine, and not by its edges. */
const resolvedMmIn = ({ planes }: Injected): number =>
  LEAST_REFERENCE_PX * Math.min(...planes.map(({ view }) => mmPerPixelAt(view, [0, 0, 0])));

/** Station against station, so that a segment which is named a little differently compares like with like. */
function segmentChanges(
  earlier: VesselTree,
  later: VesselTree,
  resolvedMm: readonly [before: number, after: number],
): SegmentChange[] {
  const others = new Marks(marksAlong(stretchesOf(later)));
  const own = new Map(marksAlong(stretchesOf(earlier)).map((mark) => [mark.position, mark]));
  const stepsMm = stepLengthsMm(earlier);
  return namedVessels(earlier).flatMap(({ title, nodes, lengthMm }) => {
    const pairs = nodes.flatMap((at) => {
      const { position, radiusMm, confidence } = earlier.nodes[at];
      const mark = confidence >= SURE && own.get(position);
      const twin = mark ? others.all[others.beside(mark, CHANGE.sameMm)] : undefined;
      return twin ? { beforeMm: 2 * radiusMm, logShare: Math.log(twin.radiusMm / radiusMm) } : [];
    });
    const perBlock = Math.ceil(CHANGE.blockMm / (lengthMm / nodes.length || stepsMm[1]));
    const blocks = runsOf(
      pairs,
      () => true,
      (at) => at % perBlock === 0,
    ).map((block) => median(block.map(({ logShare }) => logShare)));
    if (blocks.length < CHANGE.fewestBlocks) return [];
    const logShare = median(pairs.map((pair) => pair.logShare));
    const scatter = meanOf(blocks.map((value) => (value - logShare) ** 2)) / (blocks.length - 1);
    const beforeMm = median(pairs.map((pair) => pair.beforeMm));
    const afterMm = beforeMm * Math.exp(logShare);
    const thinCount = [beforeMm, afterMm].filter((mm, at) => mm < resolvedMm[at]).length;
    const sd = Math.sqrt(scatter + CHANGE.systematic ** 2 + thinCount * CHANGE.byIodine ** 2);
    const [changePercent, low, high] = [0, -1, 1].map((side) =>
      round(100 * Math.expm1(logShare + side * SDS_IN_95 * sd), 1),
    );
    const grades = ['severe', 'moderate', 'mild'] as const;
    return {
      vessel: title,
      beforeMm: round(beforeMm, 2),
      afterMm: round(afterMm, 2),
      changePercent,
      interval95: [low, high] as [number, number],
      spasm:
        (high < 0 && grades.find((grade) => -changePercent >= SPASM_FROM[grade])) ||
        ('none' as const),
    };
  });
}

/** For each image that covers a point, whether it has a vessel there. */
type Sight = (point: Vec3) => boolean[];

function sightOf({ planes }: Injected, intoOwn: Motion, reachMm: number): Sight {
  const indices = planes.map(({ points }) => PointIndex.ofPixels(points, 8));
  return (point) => {
    const position = movedBy(intoOwn, point);
    return planes.flatMap(({ view }, at) => {
      const { x, y } = project(view, position);
      if (x < 0 || y < 0 || x >= view.columns || y >= view.rows) return [];
      const reachPx = (reachMm * zoomIn(intoOwn)) / mmPerPixelAt(view, position);
      return indices[at].near([x, y, 0], reachPx).length > 0;
    });
  };
}

/** The arteries that their own images show, and one of the other's does not. Depth alone never tells, as it may be wrong in either tree. */
function unseenIn(tree: VesselTree, own: Sight, other: Sight): Branches {
  const isMissing = (position: Vec3): boolean =>
    !own(position).includes(false) && other(position).includes(false);
  const [ids, stepsMm] = [new Map(tree.nodes.map((node, at) => [node, at])), stepLengthsMm(tree)];
  const lengthOf = (nodes: readonly number[]): number => sumOf(nodes.map((at) => stepsMm[at]));
  const nodes = stretchesOf(tree).flatMap((stretch) => {
    const votes = stretch.map((node) => Number(!isVein(node) && isMissing(node.position)));
    const shares = runningMean(votes, 8);
    return runsOf(
      stretch.map((node) => ids.get(node) ?? 0),
      (_, at) => shares[at] > 0.4,
    )
      .filter((run) => lengthOf(run) >= CHANGE.missing.leastMm)
      .flat();
  });
  const titleAt = (at: number): string | null => {
    const { naming } = tree.nodes[at];
    return naming ? titleOf(naming) : null;
  };
  const byVessel = [...new Set(nodes.map(titleAt))]
    .map((vessel) => ({
      vessel,
      lengthMm: Math.round(lengthOf(nodes.filter((at) => titleAt(at) === vessel))),
    }))
    .filter(({ lengthMm }) => lengthMm >= CHANGE.missing.leastMm)
    .sort((a, b) => b.lengthMm - a.lengthMm);
  return { nodes, byVessel };
}

/** The earlier one's measurements in 3D, as clicks in the later one's frame. Their outlines belong to the earlier images. */
export function carriedMeasurements(
  requests: readonly Measurement[],
  before: VesselTree,
  planes: Injected['model']['planes'],
  toAfter: Motion,
): Measurement[] {
  type Anchor = Extract<Measurement, { kind: 'aneurysm' }>['at'];
  function moved(anchor: Anchor): Anchor | null {
    if ('position' in anchor) return { position: movedBy(toAfter, anchor.position) };
    const view = planes.find(({ runId }) => runId === anchor.runId)?.view;
    if (!view) return null;
    const missPx = ({ position }: { position: Vec3 }): number => {
      const { x, y } = project(view, position);
      return Math.hypot(x - anchor.pixel.x, y - anchor.pixel.y);
    };
    return moved({
      position: before.nodes.reduce((a, b) => (missPx(b) < missPx(a) ? b : a)).position,
    });
  }
  return requests.flatMap((request): Measurement[] => {
    if (request.kind === 'plane') return [];
    if (request.kind === 'aneurysm') {
      const at = moved(request.at);
      return at ? [{ id: request.id, kind: 'aneurysm', at }] : [];
    }
    const [from, to] = [moved(request.from), moved(request.to)];
    return from && to ? [{ ...request, from, to }] : [];
  });
}

import { distance, heading, type Vec3 } from '../../geometry';
import { meanOver, median } from '../../math';
import type { VesselNode } from '../../vessel';
import { medianArrivalS, type Surroundings } from './surroundings';

/** A vessel is measured over this length outside the collar, and its heading and arrival over the shorter one. */
const MEASURED_MM = 26;
export const HEADING_MM = 6;
/** The most of a vessel that is followed from the collar to the border. */
const STUB_MM = 10;
/** About 6 mm. */
const PART_NODES = 8;

/** Where a vessel meets the nidus's collar. */
export interface Crossing {
  /** The last node outside, and its neighbour within. */
  outer: number;
  inner: number;
  /** Whether the tree's root lies on the outer side. */
  isRootward: boolean;
  /** The vessel's nodes from `outer` on, away from the nidus. */
  course: number[];
  position: Vec3;
  /** The unit vector along the vessel, toward the nidus. */
  inward: Vec3;
  radiusMm: number;
  arrivalS: number | null;
  /** 0 without timing. */
  slownessSPerMm: number;
  /** Of its weakest part: a ghost is joined to the true vessel by a short, doubtful stretch. */
  confidence: number;
}

export function findCrossings(around: Surroundings): Crossing[] {
  const { nodes, isNear } = around;
  const isOutside = (at: number): boolean => !isNear[at];
  return nodes.flatMap(({ parent }, at) => {
    if (parent < 0 || isNear[at] === isNear[parent]) return [];
    return isNear[at]
      ? measured(around, around.rootward(parent, isOutside), at)
      : measured(around, around.tipward(at, isOutside), parent);
  });
}

function measured(around: Surroundings, course: number[], inner: number): Crossing {
  const [outer] = course;
  const { position } = around.nodes[outer];
  const stretch = around.startOf(course, MEASURED_MM).map((at) => around.nodes[at]);
  const first = stretch.slice(0, around.startOf(course, HEADING_MM).length);
  const [behind, last] = [first[first.length - 1], stretch[stretch.length - 1]];
  const delayS = Math.abs((last.arrivalS ?? NaN) - (first[0].arrivalS ?? NaN));
  const lengthMm = stretch
    .slice(1)
    .reduce((sum, node, at) => sum + distance(node.position, stretch[at].position), 0);
  return {
    outer,
    inner,
    isRootward: around.nodes[inner].parent === outer,
    course,
    position,
    inward: heading(behind.position, around.nodes[inner].position),
    radiusMm: median(stretch.map(({ radiusMm }) => radiusMm)),
    arrivalS: medianArrivalS(first),
    slownessSPerMm: delayS / lengthMm || 0,
    confidence: weakestPart(stretch),
  };
}

function weakestPart(stretch: readonly VesselNode[]): number {
  const starts = [...stretch.keys()].slice(0, Math.max(1, stretch.length - PART_NODES + 1));
  return Math.min(
    ...starts.map((at) => meanOver(stretch.slice(at, at + PART_NODES), (node) => node.confidence)),
  );
}

/** The vessel's nodes from the collar's edge on, to the first within the nidus. */
export function stubOf(around: Surroundings, { inner, isRootward }: Crossing): number[] {
  const isNear = (at: number): boolean => around.isNear[at];
  const way = isRootward ? around.tipward(inner, isNear) : around.rootward(inner, isNear);
  const stub = around.startOf(way, STUB_MM);
  const nearestMm = Math.max(0, Math.min(...stub.map((at) => around.outsideMm[at])));
  return stub.slice(0, 1 + stub.findIndex((at) => around.outsideMm[at] <= nearestMm));
}

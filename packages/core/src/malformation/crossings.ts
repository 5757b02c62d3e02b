import { distance, type Vec3 } from '../geometry';
import { median } from '../image';
import { heading, meanOf } from '../reconstruct/flow/strand';
import type { Surroundings } from './surroundings';

/** A vessel is measured over this length outside the collar, and its heading over the shorter one. */
const MEASURED_MM = 14;
const HEADING_MM = 4;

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
  /** The mean confidence of its nodes. */
  confidence: number;
  /** How far from the nidus's border its course leads. */
  reachMm: number;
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
  const behind = stretch.findLast((node) => distance(node.position, position) <= HEADING_MM);
  const arrivalS = median(stretch.slice(0, 1 + stretch.length / 2).map((n) => n.arrivalS ?? NaN));
  return {
    outer,
    inner,
    isRootward: around.nodes[inner].parent === outer,
    course,
    position,
    inward: heading(behind?.position ?? position, around.nodes[inner].position),
    radiusMm: median(stretch.map(({ radiusMm }) => radiusMm)),
    arrivalS: Number.isNaN(arrivalS) ? null : arrivalS,
    confidence: meanOf(stretch, ({ confidence }) => confidence),
    reachMm: course.reduce((most, at) => Math.max(most, around.outsideMm[at]), 0),
  };
}

import {
  movedBy,
  normalise,
  pointBetween,
  PointIndex,
  subtract,
  tangentAlong,
  turnedBy,
  zoomIn,
  type Motion,
  type Vec3,
} from '../geometry';
import { isVein, stretchesOf, SURE, type Station, type VesselTree } from '../vessel';
import { WIDTHS } from './tuning';

/** A station, with the unit direction of its vessel either way. */
export interface Mark extends Station {
  tangent: Vec3;
  /** From it to the middle of the chord between its neighbours `BEND_SPAN` away; 0 near an end. */
  bend: Vec3;
}

const TANGENT_SPAN = 2;
const BEND_SPAN = 5;
/** With fewer sure stations than this, as from stills, the doubtful ones are needed too. */
const ENOUGH_SURE = 600;

export function marksAlong(strands: readonly (readonly Station[])[]): Mark[] {
  return strands.flatMap((strand) => {
    const points = strand.map(({ position }) => position);
    return strand
      .map(({ position, radiusMm }, at) => ({
        position,
        radiusMm,
        tangent: tangentAlong(points, at, TANGENT_SPAN),
        bend: bendAt(points, at),
      }))
      .filter(({ tangent }) => Number.isFinite(tangent[0]));
  });
}

function bendAt(points: readonly Vec3[], at: number): Vec3 {
  if (at < BEND_SPAN || at + BEND_SPAN >= points.length) return [0, 0, 0];
  return subtract(pointBetween(points[at - BEND_SPAN], points[at + BEND_SPAN], 0.5), points[at]);
}

/** Of the arteries that can be trusted most. */
export function marksOf(tree: VesselTree, enoughSure = ENOUGH_SURE): Mark[] {
  const arteries = tree.nodes.filter((node) => !isVein(node));
  const sure = arteries.filter(({ confidence }) => confidence >= SURE);
  const wanted = new Set((sure.length < enoughSure ? arteries : sure).map((one) => one.position));
  return marksAlong(stretchesOf(tree)).filter(({ position }) => wanted.has(position));
}

/** The widest first, and none within `apartMm` of a wider one. */
export function widestOf(marks: readonly Mark[], apartMm: number, most: number): Mark[] {
  const sorted = marks.toSorted((a, b) => b.radiusMm - a.radiusMm);
  const index = PointIndex.of(sorted, apartMm);
  const isCovered = new Uint8Array(sorted.length);
  const kept: Mark[] = [];
  for (let at = 0; at < sorted.length && kept.length < most; at++) {
    if (isCovered[at]) continue;
    kept.push(sorted[at]);
    index.visit(sorted[at].position, apartMm, (near) => (isCovered[near] = 1));
  }
  return kept;
}

export function movedMarks(motion: Motion, marks: readonly Mark[]): Mark[] {
  const zoom = zoomIn(motion);
  return marks.map(({ position, radiusMm, tangent, bend }) => ({
    position: movedBy(motion, position),
    radiusMm: zoom * radiusMm,
    tangent: normalise(turnedBy(motion, tangent)),
    bend: turnedBy(motion, bend),
  }));
}

export function areAsWide(aMm: number, bMm: number): boolean {
  const ratio = (aMm + WIDTHS.blurMm) / (bMm + WIDTHS.blurMm);
  return ratio < WIDTHS.factor && ratio > 1 / WIDTHS.factor;
}

export function centreOf(marks: readonly Station[]): Vec3 {
  const [x, y, z] = [0, 1, 2].map(
    (axis) => marks.reduce((sum, { position }) => sum + position[axis], 0) / marks.length,
  );
  return [x, y, z];
}

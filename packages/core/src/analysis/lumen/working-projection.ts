import {
  addScaled,
  distance,
  dot,
  normalise,
  separationDeg,
  standardAxes,
  subtract,
  type CArmAngles,
  type Vec3,
} from '../../geometry';
import { bestOf, meanOf, spreadItems } from '../../math';
import { isVein, outwardShare, type Station } from '../../vessel';
import type { Aneurysm, Projection, ProjectionMap, Segment } from './results';
import type { Scene } from './scene';

/** What a floor-mounted C-arm reaches round a head. */
const REACH_DEG = { primary: 100, secondary: 45 };
/** Cautious limits for the two arms of a biplane system, with the lateral detector on the patient's left. */
const ARMS_DEG = {
  frontal: { from: -50, to: 40, secondary: 40 },
  lateral: { from: 40, to: 100, secondary: 25 },
  apart: 60,
};
const STEP_DEG = 5;
const LEAST_APART_DEG = 25;
const BEST_VIEWS = 3;
/** Overlap is judged at so many points at most, in pieces whose small outline rules most vessels out. */
const MOST_POINTS = 128;
const PIECE_POINTS = 16;
const NECK_POINTS = 7;
/** What lies this near along a vessel is the vessel itself, and does not cover it. */
const OWN_DIAMETERS = 1;
/** Doubtful vessels are as often ghosts. */
const LEAST_CONFIDENCE = 0.5;
/** Among equal views, the one with the least cranial or caudal angle is easiest to reach. */
const COST_AT_STEEPEST = 0.02;
/** A vessel covers a target whose middle it comes within this share of a radius of. */
const COVERED_SHARE = 0.7;

/** What is to be seen, and what lies in the way. */
interface Target {
  /** In short pieces, each with what may cover it. */
  pieces: readonly { points: readonly Station[]; others: readonly Station[] }[];
  /** The directions that should lie square to the beam. */
  directions: readonly Vec3[];
}

/** For all that lies between the clicks. A loop may cover itself. */
export function projectionsOfSegment(scene: Scene, { sections, clicked }: Segment): ProjectionMap {
  const knots = sections.map(({ ellipse, diameterMm }) => ({
    position: ellipse.centre,
    radiusMm: diameterMm.value / 2,
  }));
  // A width has no direction of its own.
  const margin = Number(clicked[0] === clicked[1]);
  const shown = knots.slice(Math.max(0, clicked[0] - margin), clicked[1] + margin + 1);
  const points = spreadItems(shown, MOST_POINTS);
  const arteries = arteriesOf(scene);
  const pieces = Array.from({ length: Math.ceil(points.length / PIECE_POINTS) }, (_, piece) => {
    const own = points.slice(piece * PIECE_POINTS, (piece + 1) * PIECE_POINTS);
    const [first, last] = [own[0], own[own.length - 1]].map((knot) => knots.indexOf(knot));
    const [from, to] = [sections[first], sections[last]];
    const reachMm = OWN_DIAMETERS * Math.max(from.diameterMm.value, to.diameterMm.value);
    const near = knots.filter((_, at) => {
      const { distanceMm } = sections[at];
      return distanceMm > from.distanceMm - reachMm && distanceMm < to.distanceMm + reachMm;
    });
    const isApart = (node: Station): boolean =>
      near.every(
        ({ position, radiusMm }) =>
          distance(position, node.position) > radiusMm + node.radiusMm + 0.5,
      );
    return { points: own, others: arteries.filter(isApart) };
  });
  return mapOf({
    pieces,
    directions: shown
      .slice(1)
      .map(({ position }, at) => normalise(subtract(position, shown[at].position))),
  });
}

/** A neck is best seen edge-on, and with its longest chord laid out. */
export function projectionsOfNeck(scene: Scene, { neck, neckMm, body }: Aneurysm): ProjectionMap {
  const { centre, normal, curve } = neck;
  const isBeside = ({ position, radiusMm }: Station): boolean =>
    distance(position, centre) < neckMm.value / 2 + 2 * radiusMm;
  const points = [centre, ...spreadItems(curve, NECK_POINTS)].map((point) => ({
    position: addScaled(point, normal, 0.5),
    radiusMm: 0,
  }));
  const others = arteriesOf(scene).filter(
    (node) => outwardShare(body, node.position) > 1.1 && !isBeside(node),
  );
  const furthest = bestOf(curve, (point) => distance(point, centre));
  return mapOf({
    pieces: [{ points, others }],
    directions: [normal, normal, normal, normalise(subtract(furthest, centre))],
  });
}

function arteriesOf({ nodes }: Scene): Station[] {
  return nodes.filter((node) => node.confidence >= LEAST_CONFIDENCE && !isVein(node));
}

function mapOf(target: Target): ProjectionMap {
  const stepsTo = (reachDeg: number): number[] =>
    Array.from({ length: (2 * reachDeg) / STEP_DEG + 1 }, (_, at) => at * STEP_DEG - reachDeg);
  const cells = stepsTo(REACH_DEG.secondary).map((secondaryAngleDeg) =>
    stepsTo(REACH_DEG.primary).map((primaryAngleDeg) =>
      judge(target, { primaryAngleDeg, secondaryAngleDeg }),
    ),
  );
  const effort = ({ cost, secondaryAngleDeg }: Projection): number =>
    cost + (COST_AT_STEEPEST * Math.abs(secondaryAngleDeg)) / REACH_DEG.secondary;
  const best: Projection[] = [];
  for (const cell of cells.flat().sort((a, b) => effort(a) - effort(b))) {
    const isApart = best.every(
      (other) => separationDeg(standardAxes(cell), standardAxes(other)) >= LEAST_APART_DEG,
    );
    if (isApart && best.push(cell) === BEST_VIEWS) break;
  }
  return { cells, best, biplane: bestPair(cells.flat(), effort) };
}

/** The arms must keep clear of each other, and views that are nearly alike would tell nothing more. */
function bestPair(
  cells: readonly Projection[],
  effort: (cell: Projection) => number,
): ProjectionMap['biplane'] {
  const [frontals, laterals] = [ARMS_DEG.frontal, ARMS_DEG.lateral].map(({ from, to, secondary }) =>
    cells
      .filter(
        ({ primaryAngleDeg: primary, secondaryAngleDeg }) =>
          primary >= from && primary <= to && Math.abs(secondaryAngleDeg) <= secondary,
      )
      .map((cell) => ({ cell, axes: standardAxes(cell), effort: effort(cell) })),
  );
  const pairs = frontals.flatMap((frontal) => {
    const clear = laterals.filter(
      ({ cell, axes }) =>
        cell.primaryAngleDeg - frontal.cell.primaryAngleDeg >= ARMS_DEG.apart &&
        separationDeg(axes, frontal.axes) >= ARMS_DEG.apart,
    );
    return clear.length ? { frontal, lateral: bestOf(clear, (lateral) => -lateral.effort) } : [];
  });
  // The better of the two is the one to work in, so it counts double.
  const { frontal, lateral } = bestOf(pairs, (pair) => {
    const efforts = [pair.frontal.effort, pair.lateral.effort];
    return -2 * Math.min(...efforts) - Math.max(...efforts);
  });
  return { frontal: frontal.cell, lateral: lateral.cell };
}

function judge({ pieces, directions }: Target, angles: CArmAngles): Projection {
  const axes = standardAxes(angles);
  const foreshortening =
    1 - meanOf(directions.map((each) => Math.sqrt(Math.max(0, 1 - dot(each, axes.beam) ** 2))));
  const overlap = meanOf(pieces.flatMap((piece) => coversOf(piece, axes)));
  return {
    ...angles,
    foreshortening,
    overlap,
    cost: 1 - (1 - foreshortening) ** 2 * (1 - overlap),
  };
}

/** For each point, the share of it that is covered. */
function coversOf(
  { points, others }: Target['pieces'][number],
  { right, down }: Record<'right' | 'down', Vec3>,
): number[] {
  const [xs, ys] = [right, down].map((axis) => points.map(({ position }) => dot(position, axis)));
  const middle = points.length >> 1;
  const extentMm = Math.max(
    ...points.map(
      ({ radiusMm }, at) => Math.hypot(xs[at] - xs[middle], ys[at] - ys[middle]) + radiusMm,
    ),
  );
  const covers = points.map(() => 0);
  for (const { position, radiusMm } of others) {
    const x = dot(position, right);
    if (Math.abs(x - xs[middle]) > extentMm + radiusMm) continue;
    const y = dot(position, down);
    if (Math.abs(y - ys[middle]) > extentMm + radiusMm) continue;
    points.forEach((point, at) => {
      const reachMm = radiusMm + COVERED_SHARE * point.radiusMm;
      // A twig hides less of a wide artery than its equal does.
      if (Math.hypot(x - xs[at], y - ys[at]) < reachMm)
        covers[at] = Math.max(covers[at], Math.min(1, radiusMm / point.radiusMm));
    });
  }
  return covers;
}

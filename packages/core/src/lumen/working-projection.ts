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
} from '../geometry';
import { spreadItems } from '../image';
import { meanOf } from '../numerics';
import { isVein, outwardShare } from '../tree';
import type { Knot } from './fit/stations';
import type { Aneurysm, Projection, ProjectionMap, Section } from './results';
import type { Scene } from './scene';

/** What a floor-mounted C-arm reaches round a head. */
const REACH_DEG = { primary: 100, secondary: 45 };
const STEP_DEG = 5;
const LEAST_APART_DEG = 25;
const BEST_VIEWS = 3;
const MOST_POINTS = 16;
/** Doubtful vessels are as often ghosts. */
const LEAST_CONFIDENCE = 0.5;
/** Among equal views, the one with the least cranial or caudal angle is easiest to reach. */
const COST_AT_STEEPEST = 0.02;
/** A vessel covers a target whose middle it comes within this share of a radius of. */
const COVERED_SHARE = 0.7;

/** What is to be seen, and what lies in the way. */
interface Target {
  points: readonly Knot[];
  /** The directions that should lie square to the beam. */
  directions: readonly Vec3[];
  others: readonly Knot[];
}

/** `shown` is the part of the segment that matters, such as that between its markers. */
export function projectionsOfSegment(
  scene: Scene,
  shown: readonly Section[],
  all: readonly Section[],
): ProjectionMap {
  const knotOf = ({ ellipse, diameterMm }: Section): Knot => ({
    position: ellipse.centre,
    radiusMm: diameterMm.value / 2,
  });
  const [own, points] = [all.map(knotOf), spreadItems(shown, MOST_POINTS).map(knotOf)];
  return mapOf({
    points,
    directions: points
      .slice(1)
      .map(({ position }, at) => normalise(subtract(position, points[at].position))),
    others: arteriesOf(scene).filter((node) =>
      own.every(
        ({ position, radiusMm }) =>
          distance(position, node.position) > radiusMm + node.radiusMm + 0.5,
      ),
    ),
  });
}

/** A neck is best seen edge-on, with its parent laid out along it. */
export function projectionsOfNeck(
  scene: Scene,
  { neck, neckMm, ellipsoid }: Aneurysm,
): ProjectionMap {
  const { centre, normal, parentDirection } = neck;
  const halfMm = neckMm.value / 2;
  const isBeside = ({ position, radiusMm }: Knot): boolean =>
    distance(position, centre) < halfMm + 2 * radiusMm;
  return mapOf({
    points: [-1, -0.5, 0, 0.5, 1].map((share) => ({
      position: addScaled(addScaled(centre, parentDirection, share * halfMm), normal, 0.5),
      radiusMm: 0,
    })),
    directions: [normal, normal, normal, parentDirection],
    others: arteriesOf(scene).filter(
      (node) => outwardShare(ellipsoid, node.position) > 1.1 && !isBeside(node),
    ),
  });
}

function arteriesOf({ nodes }: Scene): Knot[] {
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
  return { cells, best };
}

function judge({ points, directions, others }: Target, angles: CArmAngles): Projection {
  const { beam, right, down } = standardAxes(angles);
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
  const foreshortening =
    1 - meanOf(directions.map((each) => Math.sqrt(Math.max(0, 1 - dot(each, beam) ** 2))));
  const overlap = meanOf(covers);
  return {
    ...angles,
    foreshortening,
    overlap,
    cost: 1 - (1 - foreshortening) ** 2 * (1 - overlap),
  };
}

import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalise,
  scale,
  subtract,
  toDegrees,
  type Pixel,
  type Vec3,
} from './vector';
import { rayThrough, type View } from './view';

export interface Triangulation {
  point: Vec3;
  /** By how much the two rays miss each other. */
  gapMm: number;
}

/**
 * Cylindrical coordinates about the line through both sources. An epipolar plane is one angle about
 * that line, whatever the two views' directions are; 0 holds the `centre`.
 */
export interface EpipolarFrame {
  /** The first source. */
  origin: Vec3;
  baselineMm: number;
  /** Unit vectors: from the first source to the second, toward the centre, and across both. */
  along: Vec3;
  inward: Vec3;
  across: Vec3;
  centre: Vec3;
  /** From the baseline to the centre. */
  reachMm: number;
}

/** By default about the isocentre. */
export function epipolarFrame(
  [a, b]: readonly [View, View],
  centre: Vec3 = [0, 0, 0],
): EpipolarFrame {
  const along = normalise(subtract(b.source, a.source));
  const toCentre = subtract(centre, a.source);
  const offBaseline = addScaled(toCentre, along, -dot(toCentre, along));
  const inward = normalise(offBaseline);
  const [baselineMm, reachMm] = [distance(a.source, b.source), length(offBaseline)];
  return {
    origin: a.source,
    baselineMm,
    along,
    inward,
    across: cross(along, inward),
    centre,
    reachMm,
  };
}

/** Which epipolar plane a pixel of `view` lies in, as a height in mm at the isocentre. Both views give the same. */
export function levelsIn(view: View, other: View): (pixel: Pixel) => number {
  const [a, b] = [view, other].sort(
    ({ source: p }, { source: q }) => p[0] - q[0] || p[1] - q[1] || p[2] - q[2],
  );
  const { across, inward, reachMm } = epipolarFrame([a, b]);
  return (pixel) => {
    const ray = rayThrough(view, pixel);
    return reachMm * Math.atan(dot(ray, across) / dot(ray, inward));
  };
}

/** Where the central rays meet; null if they are parallel. */
export function meetingPoint([a, b]: readonly [View, View]): Vec3 | null {
  const middle = (view: View): Pixel => ({ x: (view.columns - 1) / 2, y: (view.rows - 1) / 2 });
  return triangulate(a, middle(a), b, middle(b))?.point ?? null;
}

/** The angle between two beams, 0° to 90°: opposite views show the same thing. */
export function separationDeg(a: Pick<View, 'beam'>, b: Pick<View, 'beam'>): number {
  return toDegrees(Math.acos(Math.min(1, Math.abs(dot(a.beam, b.beam)))));
}

/** The point nearest to both pixels' rays, or null where they are parallel. */
export function triangulate(a: View, inA: Pixel, b: View, inB: Pixel): Triangulation | null {
  const [rayA, rayB] = [rayThrough(a, inA), rayThrough(b, inB)];
  const baseline = subtract(b.source, a.source);
  const cosine = dot(rayA, rayB);
  const sineSquared = 1 - cosine * cosine;
  if (sineSquared < 1e-12) return null;
  const [alongA, alongB] = [dot(baseline, rayA), dot(baseline, rayB)];
  const onA = addScaled(a.source, rayA, (alongA - cosine * alongB) / sineSquared);
  const onB = addScaled(b.source, rayB, (cosine * alongA - alongB) / sineSquared);
  return { point: scale(add(onA, onB), 0.5), gapMm: distance(onA, onB) };
}

/** Where a pixel of `from` can lie in `to`, from edge to edge; null if that misses the image. */
export function epipolarLine(from: View, pixel: Pixel, to: View): [Pixel, Pixel] | null {
  const normal = cross(subtract(from.source, to.source), rayThrough(from, pixel));
  const perColumn = dot(normal, to.right) * to.pixelSpacingMm[1];
  const perRow = dot(normal, to.down) * to.pixelSpacingMm[0];
  const atCentre = dot(normal, to.beam) * to.sourceToDetectorMm;
  const side = ({ x, y }: Pixel): number =>
    atCentre + perColumn * (x - (to.columns - 1) / 2) + perRow * (y - (to.rows - 1) / 2);

  const [right, bottom] = [to.columns - 0.5, to.rows - 0.5];
  const corners = [
    { x: -0.5, y: -0.5 },
    { x: right, y: -0.5 },
    { x: right, y: bottom },
    { x: -0.5, y: bottom },
  ];
  const crossings = corners.flatMap((start, index) => {
    const end = corners[(index + 1) % 4];
    if (side(start) > 0 === side(end) > 0) return [];
    const share = side(start) / (side(start) - side(end));
    return [{ x: start.x + share * (end.x - start.x), y: start.y + share * (end.y - start.y) }];
  });
  return crossings.length === 2 ? [crossings[0], crossings[1]] : null;
}

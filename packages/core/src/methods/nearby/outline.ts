import {
  addScaled,
  cross,
  length,
  mmPerPixelAt,
  normalise,
  project,
  scale,
  subtract,
  type Vec3,
  type View,
} from '../../geometry';
import { sampleBilinear, type FloatImage } from '../../image';
import { OUTLINE } from './tuning';

export interface Picture {
  view: View;
  /** Its attenuation. */
  image: FloatImage;
}

/** A point on a shadow's edge, at the depth of the centerline that it was sought from. */
export interface EdgePoint {
  position: Vec3;
  outward: Vec3;
  fromAxisMm: number;
  /** By how much the shadow, half way out, is darker than what lies just beyond the edge. */
  height: number;
}

export const valueAt = ({ view, image }: Picture, point: Vec3): number => {
  const { x, y } = project(view, point);
  return sampleBilinear(image, x, y);
};

function fallAt(picture: Picture, point: Vec3, outward: Vec3): number {
  const stepMm = OUTLINE.stepPx * mmPerPixelAt(picture.view, point);
  return (
    valueAt(picture, addScaled(point, outward, -stepMm)) -
    valueAt(picture, addScaled(point, outward, stepMm))
  );
}

/** By how much it is darker `mm` beside a centerline than out of an outline's reach, on either side. */
export function darknessBeside(picture: Picture, axis: Vec3, tangent: Vec3, mm: number): number {
  const across = cross(normalise(subtract(axis, picture.view.source)), tangent);
  const out = (awayMm: number): number => valueAt(picture, addScaled(axis, across, awayMm));
  return Math.max(out(mm) - out(OUTLINE.outlineReachMm), out(-mm) - out(-OUTLINE.outlineReachMm));
}

/** The steepest fall on each side of a centerline's point; null where it is seen end on. */
export function edgesBeside(picture: Picture, axis: Vec3, tangent: Vec3): EdgePoint[] | null {
  const across = cross(normalise(subtract(axis, picture.view.source)), tangent);
  if (length(across) < OUTLINE.leastSine) return null;
  const pixelMm = mmPerPixelAt(picture.view, axis);
  return [1, -1].map((side) => {
    const outward = scale(normalise(across), side);
    const out = (mm: number): Vec3 => addScaled(axis, outward, mm);
    let [fromAxisMm, steepest] = [0, -Infinity];
    for (let mm = 0; mm <= OUTLINE.outlineReachMm; mm += OUTLINE.stepPx * pixelMm) {
      const fall = fallAt(picture, out(mm), outward);
      if (fall > steepest) [fromAxisMm, steepest] = [mm, fall];
    }
    const beyond = valueAt(picture, out(fromAxisMm + OUTLINE.edgePx * pixelMm));
    const height = valueAt(picture, out(fromAxisMm / 2)) - beyond;
    return { position: out(fromAxisMm), outward, fromAxisMm, height };
  });
}

/** Slides an edge along the rays of `source` to the depth at which the pictures all show it. */
export function placeInDepth(
  edge: readonly EdgePoint[],
  source: Vec3,
  pictures: readonly Picture[],
): Vec3[] {
  const slid = (mm: number): Vec3[] =>
    edge.map(({ position }) => addScaled(position, normalise(subtract(position, source)), mm));
  let [bestMm, best] = [0, -Infinity];
  for (let mm = -OUTLINE.outlineReachMm; mm <= OUTLINE.outlineReachMm; mm += OUTLINE.depthStepMm) {
    let fall = 0;
    slid(mm).forEach((point, at) => {
      for (const picture of pictures) fall += fallAt(picture, point, edge[at].outward);
    });
    const score = fall * (1 - OUTLINE.gainPerMm * Math.abs(mm));
    if (score > best) [bestMm, best] = [mm, score];
  }
  return slid(bestMm);
}

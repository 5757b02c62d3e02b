import { z } from 'zod';
import { addScaled, cross, dot, length, scale, subtract, type Vec3 } from './vector';
import type { View } from './view';

/** An affine map in mm, as four rows of four numbers. It is rigid unless it is said not to be. */
export const motionSchema = z.array(z.array(z.number()).length(4)).length(4);
export type Motion = z.infer<typeof motionSchema>;

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** From where it takes the three unit vectors, and the origin. */
export function motionWith(axes: readonly Vec3[], origin: Vec3): Motion {
  const rows = [0, 1, 2].map((row) => [...axes.map((axis) => axis[row]), origin[row]]);
  return [...rows, [0, 0, 0, 1]];
}

export const shiftBy = (offset: Vec3): Motion => motionWith(AXES, offset);

export const NO_MOTION = shiftBy([0, 0, 0]);

export const turnedBy = ([a, b, c]: Motion, [x, y, z]: Vec3): Vec3 => [
  a[0] * x + a[1] * y + a[2] * z,
  b[0] * x + b[1] * y + b[2] * z,
  c[0] * x + c[1] * y + c[2] * z,
];

export function movedBy(motion: Motion, point: Vec3): Vec3 {
  const [x, y, z] = turnedBy(motion, point);
  return [x + motion[0][3], y + motion[1][3], z + motion[2][3]];
}

/** One after the other, from the first to the last. */
export function inTurn(...motions: Motion[]): Motion {
  return motionWith(
    AXES.map((axis) => motions.reduce((sofar, motion) => turnedBy(motion, sofar), axis)),
    motions.reduce<Vec3>((sofar, motion) => movedBy(motion, sofar), [0, 0, 0]),
  );
}

export function inverseOf(motion: Motion): Motion {
  const [a, b, c] = AXES.map((axis) => turnedBy(motion, axis));
  const volume = dot(a, cross(b, c));
  const origin = movedBy(motion, [0, 0, 0]);
  const rows = [cross(b, c), cross(c, a), cross(a, b)].map((row) => scale(row, 1 / volume));
  return [...rows.map((row) => [...row, -dot(row, origin)]), [0, 0, 0, 1]];
}

/** A right-handed turn about `turn`, by its length in radians, and a `zoom`. The `centre` stays. */
export function turnAbout(centre: Vec3, turn: Vec3, zoom = 1): Motion {
  const angle = length(turn);
  const axis = scale(turn, 1 / (angle || 1));
  const turned = (vector: Vec3): Vec3 => {
    const swung = addScaled(scale(vector, Math.cos(angle)), cross(axis, vector), Math.sin(angle));
    return scale(addScaled(swung, axis, dot(axis, vector) * (1 - Math.cos(angle))), zoom);
  };
  return motionWith(AXES.map(turned), subtract(centre, turned(centre)));
}

/** The factor on every length. */
export const zoomIn = (motion: Motion): number => length(turnedBy(motion, AXES[0]));

/** The view that shows a patient who is so moved, and perhaps zoomed, as this one did before. */
export function movedView(motion: Motion, view: View): View {
  const zoom = zoomIn(motion);
  const turned = (axis: Vec3): Vec3 => scale(turnedBy(motion, axis), 1 / zoom);
  return {
    ...view,
    source: movedBy(motion, view.source),
    beam: turned(view.beam),
    right: turned(view.right),
    down: turned(view.down),
    sourceToDetectorMm: zoom * view.sourceToDetectorMm,
    pixelSpacingMm: [zoom * view.pixelSpacingMm[0], zoom * view.pixelSpacingMm[1]],
  };
}

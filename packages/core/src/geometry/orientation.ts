import { dot, scale, toDegrees, toRadians, type Vec3 } from './vector';

export const DIRECTIONS = ['L', 'R', 'P', 'A', 'H', 'F'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The patient's direction toward the image's right, and toward its bottom. */
export type Orientation = readonly [right: Direction, down: Direction];

export interface ImageAxes {
  right: Vec3;
  down: Vec3;
}

export interface CArmAngles {
  /** Positive is LAO. */
  primaryAngleDeg: number;
  /** Positive is cranial. */
  secondaryAngleDeg: number;
}

const AXES: Record<Direction, Vec3> = {
  L: [1, 0, 0],
  R: [-1, 0, 0],
  P: [0, 1, 0],
  A: [0, -1, 0],
  H: [0, 0, 1],
  F: [0, 0, -1],
};

/** An image axis within 14° of square to a patient direction says nothing about that direction. */
const LEAST_ALIGNMENT = 0.25;

/** The beam, from source to detector, and a head-up image seen from the detector (PS3.3 C.8.7.5). */
export function standardAxes(angles: CArmAngles): ImageAxes & { beam: Vec3 } {
  const [a, b] = [toRadians(angles.primaryAngleDeg), toRadians(angles.secondaryAngleDeg)];
  return {
    beam: [Math.sin(a) * Math.cos(b), -Math.cos(a) * Math.cos(b), Math.sin(b)],
    right: [Math.cos(a), Math.sin(a), 0],
    down: [Math.sin(a) * Math.sin(b), -Math.cos(a) * Math.sin(b), -Math.cos(b)],
  };
}

export function anglesOfBeam([x, y, z]: Vec3): CArmAngles {
  return {
    primaryAngleDeg: toDegrees(Math.atan2(x, -y)),
    secondaryAngleDeg: toDegrees(Math.atan2(z, Math.hypot(x, y))),
  };
}

/** The flip or quarter turn of the standard image that best fits the stated orientation. */
export function orientedAxes(angles: CArmAngles, orientation: Orientation): ImageAxes {
  const { right, down } = standardAxes(angles);
  const [toRight, toBottom] = [AXES[orientation[0]], AXES[orientation[1]]];
  const toward = (axis: Vec3, target: Vec3): Vec3 => scale(axis, dot(axis, target) < 0 ? -1 : 1);
  const fit = (axes: ImageAxes): number => dot(axes.right, toRight) + dot(axes.down, toBottom);
  const upright = { right: toward(right, toRight), down: toward(down, toBottom) };
  const turned = { right: toward(down, toRight), down: toward(right, toBottom) };
  return fit(turned) > fit(upright) ? turned : upright;
}

/** False where the letters cannot belong to these angles, such as `L\F` on a lateral. */
export function orientationFits(angles: CArmAngles, orientation: Orientation): boolean {
  const { right, down } = orientedAxes(angles, orientation);
  const [toRight, toBottom] = [AXES[orientation[0]], AXES[orientation[1]]];
  return (
    dot(toRight, toBottom) === 0 &&
    dot(right, toRight) > LEAST_ALIGNMENT &&
    dot(down, toBottom) > LEAST_ALIGNMENT
  );
}

/** The patient directions along an axis, the dominant one first. */
export function directionsAlong(axis: Vec3): Direction[] {
  return DIRECTIONS.filter((letter) => dot(AXES[letter], axis) > LEAST_ALIGNMENT).sort(
    (a, b) => dot(AXES[b], axis) - dot(AXES[a], axis),
  );
}

export function standardOrientation(angles: CArmAngles): Orientation {
  const { right, down } = standardAxes(angles);
  const toRight = directionsAlong(right)[0];
  const others = directionsAlong(down).filter((letter) => dot(AXES[letter], AXES[toRight]) === 0);
  return [toRight, others[0]];
}

export function oppositeDirection(direction: Direction): Direction {
  return DIRECTIONS[DIRECTIONS.indexOf(direction) ^ 1];
}

/** As on a C-arm's console: "RAO 30° CRA 20°". */
export function anglesText({ primaryAngleDeg, secondaryAngleDeg }: CArmAngles): string {
  const angle = (degrees: number, positive: string, negative: string): string =>
    `${Math.round(degrees) < 0 ? negative : positive} ${Math.abs(Math.round(degrees))}°`;
  return `${angle(primaryAngleDeg, 'LAO', 'RAO')} ${angle(secondaryAngleDeg, 'CRA', 'CAU')}`;
}

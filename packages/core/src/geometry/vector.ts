/** Patient LPS in mm: +x left, +y posterior, +z head. */
export type Vec3 = readonly [x: number, y: number, z: number];

/** Column and row, with pixel centres at integers. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export interface Ball {
  centre: Vec3;
  radiusMm: number;
}

// Immutable float64 tuples: gl-matrix defaults to float32 through a global switch.
export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, by: number): Vec3 => [a[0] * by, a[1] * by, a[2] * by];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const normalise = (a: Vec3): Vec3 => scale(a, 1 / length(a));
export const addScaled = (a: Vec3, b: Vec3, by: number): Vec3 => [
  a[0] + b[0] * by,
  a[1] + b[1] * by,
  a[2] + b[2] * by,
];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
export const pixelDistance = (a: Pixel, b: Pixel): number => Math.hypot(a.x - b.x, a.y - b.y);

export const between = (a: Pixel, b: Pixel, share: number): Pixel => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

export const pointBetween = (from: Vec3, to: Vec3, share: number): Vec3 =>
  addScaled(from, subtract(to, from), share);

/** The inner points of a straight line in so many steps. */
export const pointsBetween = (from: Vec3, to: Vec3, steps: number): Vec3[] =>
  Array.from({ length: Math.max(0, steps - 1) }, (_, at) =>
    pointBetween(from, to, (at + 1) / steps),
  );

/** The unit vector from one point to another; zero if they coincide. */
export function heading(from: Vec3, to: Vec3): Vec3 {
  const offset = subtract(to, from);
  return scale(offset, 1 / (length(offset) || 1));
}

/** The unit direction from the point `span` before to the one `span` after. */
export function tangentAlong(points: readonly Vec3[], at: number, span = 1): Vec3 {
  const [before, after] = [Math.max(0, at - span), Math.min(points.length - 1, at + span)];
  return normalise(subtract(points[after], points[before]));
}

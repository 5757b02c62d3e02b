import { dot, subtract, type Ball, type Vec3 } from '../geometry';

/** A sac or a nidus: lumen that has no centerline, as the ellipsoid that holds it. */
export interface Lesion {
  centre: Vec3;
  /** Unit vectors at right angles, and the ellipsoid's half-length along each. */
  axes: readonly [Vec3, Vec3, Vec3];
  halfLengthsMm: readonly [number, number, number];
  /** The share of it that is lumen: near 1 for a sac, less for a tangle. */
  filledShare: number;
  arrivalS: number | null;
}

export type Ellipsoid = Pick<Lesion, 'centre' | 'axes' | 'halfLengthsMm'>;

export function ballRegion({ centre, radiusMm }: Ball): Ellipsoid {
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ] as const;
  return { centre, axes, halfLengthsMm: [radiusMm, radiusMm, radiusMm] };
}

/** Of the ball with its volume. */
export const meanRadiusMm = ({ halfLengthsMm: [a, b, c] }: Ellipsoid): number =>
  Math.cbrt(a * b * c);

/** How far a point is from the centre, as a share of the way to the border. */
export function outwardShare({ centre, axes, halfLengthsMm }: Ellipsoid, point: Vec3): number {
  const offset = subtract(point, centre);
  return Math.hypot(...axes.map((axis, at) => dot(offset, axis) / halfLengthsMm[at]));
}

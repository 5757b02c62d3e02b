import {
  addScaled,
  distance,
  dot,
  length,
  scale,
  subtract,
  type Ball,
  type Vec3,
} from '../geometry';
import { HARMONICS, harmonicsAt } from '../math';

/** The plane at which a sac meets its artery. */
export interface Base {
  /** Toward the dome. */
  normal: Vec3;
  /** From the centre down to it. */
  belowMm: number;
}

/** A free wall, all of which can be seen from its centre. */
export interface Form {
  /** The logarithm of its distance from the centre in mm, as spherical harmonics. */
  logRadii: number[];
  base?: Base;
}

/** A sac or a nidus: lumen that has no centerline. */
export interface Lesion {
  centre: Vec3;
  /** Unit vectors at right angles, and an ellipsoid's half-length along each. */
  axes: readonly [Vec3, Vec3, Vec3];
  halfLengthsMm: readonly [number, number, number];
  /** Where it is known, this is the wall, and the ellipsoid only has its moments. */
  form?: Form;
  /** The share of it that is lumen: near 1 for a sac, less for a tangle. */
  filledShare: number;
  arrivalS: number | null;
  /** The user has marked it as one. */
  isNidus?: true;
}

export type Ellipsoid = Pick<Lesion, 'centre' | 'axes' | 'halfLengthsMm'>;
export type Body = Ellipsoid & Pick<Lesion, 'form'>;
export type FreeBody = Required<Pick<Lesion, 'centre' | 'form'>>;

export function ballRegion({ centre, radiusMm }: Ball): Ellipsoid {
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ] as const;
  return { centre, axes, halfLengthsMm: [radiusMm, radiusMm, radiusMm] };
}

/** Of the ball with its ellipsoid's volume. */
export const meanRadiusMm = ({ halfLengthsMm: [a, b, c] }: Ellipsoid): number =>
  Math.cbrt(a * b * c);

const harmonics = new Float64Array(HARMONICS);

/** How far a point is from the centre, as a share of the way to the wall. */
export function outwardShare(body: Body | FreeBody, point: Vec3): number {
  const offset = subtract(point, body.centre);
  if (!body.form) {
    const { axes, halfLengthsMm } = body as Ellipsoid;
    return Math.hypot(...axes.map((axis, at) => dot(offset, axis) / halfLengthsMm[at]));
  }
  const { logRadii, base } = body.form;
  const awayMm = length(offset);
  if (!awayMm) return 0;
  harmonicsAt(scale(offset, 1 / awayMm), harmonics);
  let logMm = 0;
  for (let at = 0; at < HARMONICS; at++) logMm += logRadii[at] * harmonics[at];
  return Math.max(awayMm / Math.exp(logMm), base ? -dot(offset, base.normal) / base.belowMm : 0);
}

/** On the line from the centre; negative inside. */
export function beyondWallMm(body: Body | FreeBody, point: Vec3): number {
  const share = outwardShare(body, point);
  return share
    ? distance(point, body.centre) * (1 - 1 / share)
    : -distance(point, wallToward(body, [0, 0, 1]));
}

/** The point of the wall that lies in a direction from the centre. */
export const wallToward = (body: Body | FreeBody, direction: Vec3): Vec3 =>
  addScaled(body.centre, direction, 1 / outwardShare(body, addScaled(body.centre, direction, 1)));

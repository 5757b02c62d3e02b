import { add, addScaled, dot, scale, subtract, type Vec3 } from '../geometry';

/** From the patient to the catalogue's frame. */
export interface Pose {
  /** This point of the patient lands on `shift`. */
  centre: Vec3;
  shift: Vec3;
  /** The catalogue's axes, as unit vectors in the patient. They are left-handed for a mirror image. */
  axes: readonly [Vec3, Vec3, Vec3];
  zoom: number;
}

export const turned = ({ axes }: Pose, direction: Vec3): Vec3 => [
  dot(axes[0], direction),
  dot(axes[1], direction),
  dot(axes[2], direction),
];

export const placed = (pose: Pose, point: Vec3): Vec3 =>
  addScaled(pose.shift, turned(pose, subtract(point, pose.centre)), pose.zoom);

/** An offset in the catalogue's frame, as it lies in the patient. */
export const offsetInPatient = ({ axes, zoom }: Pose, [x, y, z]: Vec3): Vec3 =>
  scale(addScaled(addScaled(scale(axes[0], x), axes[1], y), axes[2], z), 1 / zoom);

export const inPatient = (pose: Pose, point: Vec3): Vec3 =>
  add(pose.centre, offsetInPatient(pose, subtract(point, pose.shift)));

/** The axes after a nod, a roll and a turn, in radians, with each then multiplied by its sign. */
export function axesFor([nod, roll, turn]: Vec3, signs: Vec3): Pose['axes'] {
  const [sa, ca, sb, cb] = [Math.sin(nod), Math.cos(nod), Math.sin(roll), Math.cos(roll)];
  const [sc, cc] = [Math.sin(turn), Math.cos(turn)];
  const signed = (x: number, y: number, z: number): Vec3 => [
    x * signs[0],
    y * signs[1],
    z * signs[2],
  ];
  return [
    signed(cc * cb, cc * sb * sa - sc * ca, cc * sb * ca + sc * sa),
    signed(sc * cb, sc * sb * sa + cc * ca, sc * sb * ca - cc * sa),
    signed(-sb, cb * sa, cb * ca),
  ];
}

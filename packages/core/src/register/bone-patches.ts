import { addScaled, cross, dot, heading, subtract, type Vec3 } from '../geometry';
import { floatImage, gaussianBlur, sampleBilinear, type FloatImage } from '../image';
import type { Ellipsoid } from '../vessel';
import { detailOf, Screen, type BoneView } from './bone-images';
import { BONES } from './tuning';

/** One wall of the skull, as one patch of one view shows it. */
export interface Wall {
  /** How alike the two runs' patches are, for each shift between them; then the same, blurred. */
  likeness: [sharp: FloatImage, rough: FloatImage];
  /** Its column and row in those: a start, and the slopes by the skull's turn and shift. */
  path: [number[], number[]];
}

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The sum of products of two grids over a window, when the second is shifted. */
export function productOf(
  a: Float32Array,
  b: Float32Array,
  side: number,
  [left, top, size]: readonly number[],
  dx: number,
  dy: number,
): number {
  const [from, to] = [Math.max(left, -dx), Math.min(left + size, side - dx)];
  let sum = 0;
  for (let y = Math.max(top, -dy); y < Math.min(top + size, side - dy); y++) {
    const offset = dy * side + dx;
    for (let at = y * side + from; at < y * side + to; at++) sum += a[at] * b[at + offset];
  }
  return sum;
}

/** `other` has been moved roughly into the frame of `own`. */
export function wallsOf(own: BoneView, other: BoneView, skull: Ellipsoid): Wall[] {
  const { centre } = skull;
  const { stepMm, bandPx, patchPx, reachPx, roughPx } = BONES.fine;
  const screen = new Screen(own.view, centre, stepMm);
  const [a, b] = [own, other].map((one) => detailOf(screen.draw(one), bandPx));
  const [side, span] = [screen.side, 2 * reachPx + 1];
  const walls: Wall[] = [];
  for (let top = 0; top + patchPx <= side; top += patchPx) {
    for (let left = 0; left + patchPx <= side; left += patchPx) {
      const middle = [left, top].map((first) => first + (patchPx - 1) / 2);
      const points = wallsAlong(own.view.source, screen.placeOf(middle[0], middle[1]), skull);
      if (!points.length) continue;
      const sharp = floatImage({ rows: span, columns: span });
      sharp.values.forEach((_, at) => {
        const [dx, dy] = [(at % span) - reachPx, Math.floor(at / span) - reachPx];
        sharp.values[at] = productOf(a, b, side, [left, top, patchPx], dx, dy) / patchPx ** 2;
      });
      const likeness: Wall['likeness'] = [sharp, gaussianBlur(sharp, roughPx)];
      for (const point of points) {
        const start = screen.shadowOf(other.view.source, point);
        const moves = [...AXES.map((axis) => cross(axis, subtract(point, centre))), ...AXES];
        const ends = moves.map((move) =>
          screen.shadowOf(other.view.source, addScaled(point, move, 0.01)),
        );
        const pathAlong = (axis: number): number[] => [
          start[axis] - middle[axis] + reachPx,
          ...ends.map((end) => 100 * (end[axis] - start[axis])),
        ];
        walls.push({ likeness, path: [pathAlong(0), pathAlong(1)] });
      }
    }
  }
  return walls;
}

/** Where a ray enters and leaves the skull. */
function wallsAlong(
  source: Vec3,
  through: Vec3,
  { centre, axes, halfLengthsMm }: Ellipsoid,
): Vec3[] {
  const ray = heading(source, through);
  const shrunk = (offset: Vec3): Vec3 => {
    const [x, y, z] = axes.map((axis, at) => dot(offset, axis) / halfLengthsMm[at]);
    return [x, y, z];
  };
  const [start, step] = [shrunk(subtract(through, centre)), shrunk(ray)];
  const [square, along] = [dot(step, step), dot(step, start)];
  const half = Math.sqrt(along ** 2 - square * (dot(start, start) - 1));
  return half > 0
    ? [-1, 1].map((side) => addScaled(through, ray, (side * half - along) / square))
    : [];
}

/** The mean likeness once the skull has turned, in radians, and shifted. */
export function likenessAt(
  walls: readonly Wall[],
  pose: readonly number[],
  blurred: 0 | 1,
): number {
  let sum = 0;
  for (const { likeness, path } of walls) {
    let [x, y] = [path[0][0], path[1][0]];
    for (let at = 0; at < pose.length; at++) {
      x += path[0][at + 1] * pose[at];
      y += path[1][at + 1] * pose[at];
    }
    sum += sampleBilinear(likeness[blurred], x, y);
  }
  return sum / walls.length;
}

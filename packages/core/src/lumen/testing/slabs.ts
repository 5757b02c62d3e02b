import { normalise, toRadians, type Vec3 } from '../../geometry';
import { floatImage, type FloatImage } from '../../image';
import type { Random } from '../../phantom/random';
import { parallelCamera, type Camera } from '../fit/camera';

// The papers' phantoms: a stack of ellipses, one for each row, with a pixel for a millimetre.
// They are cast ray by ray, with none of the fit's own formulas.

export const SIZE = 128;
export const NOISE = 2;
const MIDDLE = (SIZE - 1) / 2;
const RAYS_PER_PIXEL = 4;
const BLUR_PX = 0.7;

export interface Slab {
  x: number;
  y: number;
  radius: number;
  /** The longer axis over the shorter, and its angle. */
  ratio: number;
  angle: number;
}

export interface Shot {
  camera: Camera;
  image: FloatImage;
}

/** With `sourcePx`, rays fan out within each row, as in the first paper. Otherwise they are parallel. */
export function shoot(
  slabsAt: (row: number) => Slab[],
  { angleDeg, sourcePx, shift = [0, 0] }: { angleDeg: number; sourcePx?: number; shift?: number[] },
  random: Random,
): Shot {
  const [cos, sin] = [Math.cos(toRadians(angleDeg)), Math.sin(toRadians(angleDeg))];
  const image = floatImage({ rows: SIZE, columns: SIZE });
  for (let row = 0; row < SIZE; row++) {
    const slabs = slabsAt(row);
    const chords = Array.from({ length: SIZE * RAYS_PER_PIXEL }, (_, ray) => {
      const t = (ray + 0.5) / RAYS_PER_PIXEL - 0.5 - MIDDLE;
      const slope = sourcePx ? t / sourcePx : 0;
      const [dx, dy] = normalise([cos + slope * sin, sin - slope * cos, 0]);
      return lengthWithin(slabs, [t * sin - shift[0], -t * cos - shift[1]], [dx, dy]);
    });
    for (let column = 0; column < SIZE; column++) {
      let [sum, total] = [0, 0];
      for (let step = -3 * RAYS_PER_PIXEL; step < 4 * RAYS_PER_PIXEL; step++) {
        const weight = Math.exp(-0.5 * (((step + 0.5) / RAYS_PER_PIXEL - 0.5) / BLUR_PX) ** 2);
        sum += weight * (chords[column * RAYS_PER_PIXEL + step] ?? 0);
        total += weight;
      }
      const background = 20 * Math.exp(-((column - 50) ** 2 + (row - 70) ** 2) / (2 * 60 ** 2));
      image.values[row * SIZE + column] = sum / total + background + NOISE * random.normal();
    }
  }
  const frame = { right: [sin, -cos, 0] as Vec3, down: [0, 0, 1] as Vec3, origin: { x: MIDDLE, y: 0 } };
  if (!sourcePx) return { image, camera: parallelCamera(image, frame, 1) };
  const camera: Camera = {
    rows: SIZE,
    columns: SIZE,
    project: ([x, y, z]) => ({
      x: MIDDLE + (sourcePx * (x * sin - y * cos)) / (sourcePx + x * cos + y * sin),
      y: z,
    }),
    rayAt: ([x, y]) => normalise([x + sourcePx * cos, y + sourcePx * sin, 0]),
  };
  return { image, camera };
}

/** Of one or two slabs; what they share counts once. */
function lengthWithin(slabs: Slab[], [px, py]: number[], [dx, dy]: number[]): number {
  const spans = slabs.flatMap(({ x, y, radius, ratio, angle }) => {
    const toUnit = (a: number, b: number): number[] => [
      (a * Math.cos(angle) + b * Math.sin(angle)) / (radius * Math.sqrt(ratio)),
      ((b * Math.cos(angle) - a * Math.sin(angle)) * Math.sqrt(ratio)) / radius,
    ];
    const [[ox, oy], [ux, uy]] = [toUnit(px - x, py - y), toUnit(dx, dy)];
    const [a, b] = [ux * ux + uy * uy, ox * ux + oy * uy];
    const root = Math.sqrt(b * b - a * (ox * ox + oy * oy - 1));
    return root > 0 ? [[(-b - root) / a, (-b + root) / a]] : [];
  });
  const sum = spans.reduce((total, [from, to]) => total + to - from, 0);
  if (spans.length < 2) return sum;
  return sum - Math.max(0, Math.min(spans[0][1], spans[1][1]) - Math.max(spans[0][0], spans[1][0]));
}

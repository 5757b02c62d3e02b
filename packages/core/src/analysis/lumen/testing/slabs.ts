import { normalise, parallelCamera, toRadians, type Camera, type Vec3 } from '../../../geometry';
import { floatImage, type FloatImage } from '../../../image';
import type { Random } from '../../../phantom/random';

// The papers' phantoms: a stack of ellipses, one for each row, with a pixel for a millimetre.
// They are cast ray by ray, with none of the fit's own formulas.

export const SIZE = 128;
export const NOISE = 2;
const MIDDLE = (SIZE - 1) / 2;
const RAYS_PER_PIXEL = 4;
const BLUR_PX = 0.7;
const KERNEL_PX = 3;
const KERNEL = Array.from({ length: (2 * KERNEL_PX + 1) * RAYS_PER_PIXEL }, (_, at) => {
  const blurs = ((at + 0.5) / RAYS_PER_PIXEL - 0.5 - KERNEL_PX) / BLUR_PX;
  return Math.exp(-0.5 * blurs ** 2) / (Math.sqrt(2 * Math.PI) * BLUR_PX * RAYS_PER_PIXEL);
});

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
    const cuts = slabsAt(row).map(cutterOf);
    const chords = Array.from({ length: SIZE * RAYS_PER_PIXEL }, (_, at) => {
      const t = (at + 0.5) / RAYS_PER_PIXEL - 0.5 - MIDDLE;
      const slope = sourcePx ? t / sourcePx : 0;
      const ray = {
        x: t * sin - shift[0],
        y: -t * cos - shift[1],
        dx: cos + slope * sin,
        dy: sin - slope * cos,
      };
      return Math.sqrt(1 + slope * slope) * unionOf(cuts[0](ray), cuts.at(1)?.(ray) ?? MISSED);
    });
    for (let column = 0; column < SIZE; column++) {
      const first = (column - KERNEL_PX) * RAYS_PER_PIXEL;
      const sum = KERNEL.reduce(
        (total, weight, at) => total + weight * (chords[first + at] ?? 0),
        0,
      );
      const background = 20 * Math.exp(-((column - 50) ** 2 + (row - 70) ** 2) / (2 * 60 ** 2));
      image.values[row * SIZE + column] = sum + background + NOISE * random.normal();
    }
  }
  const frame = {
    right: [sin, -cos, 0] as Vec3,
    down: [0, 0, 1] as Vec3,
    origin: { x: MIDDLE, y: 0 },
  };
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

interface Span {
  from: number;
  to: number;
}

const MISSED: Span = { from: 0, to: 0 };

function cutterOf({
  x,
  y,
  radius,
  ratio,
  angle,
}: Slab): (ray: Record<'x' | 'y' | 'dx' | 'dy', number>) => Span {
  const [cos, sin, major, minor] = [
    Math.cos(angle),
    Math.sin(angle),
    radius * ratio ** 0.5,
    radius / ratio ** 0.5,
  ];
  return (ray) => {
    const ox = ((ray.x - x) * cos + (ray.y - y) * sin) / major;
    const oy = ((ray.y - y) * cos - (ray.x - x) * sin) / minor;
    const ux = (ray.dx * cos + ray.dy * sin) / major;
    const uy = (ray.dy * cos - ray.dx * sin) / minor;
    const a = ux * ux + uy * uy;
    const b = ox * ux + oy * uy;
    const root = Math.sqrt(b * b - a * (ox * ox + oy * oy - 1));
    return root > 0 ? { from: (-b - root) / a, to: (-b + root) / a } : MISSED;
  };
}

function unionOf(a: Span, b: Span): number {
  return (
    a.to - a.from + b.to - b.from - Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from))
  );
}

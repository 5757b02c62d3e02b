import { pixelDistance, type Pixel } from '../../geometry';
import { floatImage, gaussianBlur, pack } from '../../image';
import { Random } from '../../phantom/random';
import type { SubtractedRun } from '../../run';
import { pathDistances, resample } from '../polyline';

export interface Tube {
  path: Pixel[];
  radiusPx: number;
  /** When half of the peak reaches its first point. */
  startS?: number;
}

interface Options {
  sizePx?: number;
  noise?: number;
  gain?: number;
  isStill?: boolean;
  /** The value that the densest contrast approaches. */
  ceiling?: number;
}

const SPEED_PX_PER_S = 300;
const RISE_S = 0.8;
const TIMES_S = Array.from({ length: 14 }, (_, frame) => frame / 4);

/** The true centerline, finely sampled. */
export function truthOf({ path, startS = 1 }: Tube): (Pixel & { arrivalS: number })[] {
  const points = resample(path, 0.25);
  return pathDistances(points).map((px, i) => ({
    ...points[i],
    arrivalS: startS + px / SPEED_PX_PER_S,
  }));
}

export function nearestOf<T extends Pixel>(points: readonly T[], pixel: Pixel): T {
  return points.reduce((a, b) => (pixelDistance(b, pixel) < pixelDistance(a, pixel) ? b : a));
}

/** Cylinders seen from the side. A chord of one pixel gives a contrast of `gain`. */
export function drawRun(tubes: readonly Tube[], options: Options = {}): SubtractedRun {
  const { sizePx = 160, noise = 0.15, gain = 1, isStill = false, ceiling } = options;
  const size = { rows: sizePx, columns: sizePx };
  const frames = (isStill ? [0] : TIMES_S).map(() => new Float32Array(sizePx * sizePx));
  for (const tube of tubes) {
    for (const [at, { distancePx, arrivalS }] of pixelsOf(tube, sizePx)) {
      const chord = 2 * Math.sqrt(Math.max(0, tube.radiusPx ** 2 - distancePx ** 2));
      frames.forEach((frame, i) => {
        const phase = Math.min(Math.max((TIMES_S[i] - arrivalS) / RISE_S + 0.5, 0), 2);
        frame[at] += chord * (isStill ? 1 : Math.sin((phase * Math.PI) / 2) ** 2);
      });
    }
  }
  const random = new Random(1);
  const expose = (value: number): number =>
    gain * ((ceiling ? ceiling * Math.tanh(value / ceiling) : value) + noise * random.normal());
  return {
    ...size,
    timesS: isStill ? null : TIMES_S,
    frames: frames.map((frame) =>
      pack(floatImage(size, gaussianBlur(floatImage(size, frame), 0.7).values.map(expose))),
    ),
    kind: 'masked',
    maskFrames: [],
    shifts: frames.map(() => ({ x: 0, y: 0 })),
    hasBolus: !isStill,
    noise: gain * Math.max(noise, 1e-6),
    fullestFrame: isStill ? 0 : 6,
    warnings: [],
  };
}

function pixelsOf(
  tube: Tube,
  sizePx: number,
): Map<number, { distancePx: number; arrivalS: number }> {
  const pixels = new Map<number, { distancePx: number; arrivalS: number }>();
  const reach = Math.ceil(tube.radiusPx);
  for (const point of truthOf(tube)) {
    for (let y = Math.round(point.y) - reach; y <= point.y + reach; y++) {
      for (let x = Math.round(point.x) - reach; x <= point.x + reach; x++) {
        const distancePx = pixelDistance(point, { x, y });
        const at = y * sizePx + x;
        if (x < 0 || y < 0 || x >= sizePx || y >= sizePx) continue;
        if (distancePx < (pixels.get(at)?.distancePx ?? Infinity)) {
          pixels.set(at, { distancePx, arrivalS: point.arrivalS });
        }
      }
    }
  }
  return pixels;
}

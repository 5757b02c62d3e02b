import type { Pixel } from '../../geometry';
import type { Centerline } from '../annotation';
import { resample } from '../polyline';

/** A detected line with a point every 2 px, a radius of 2 px, and a bolus that takes 10 ms a point. */
export function straightLine(
  id: string,
  from: Pixel,
  to: Pixel,
  rest: Partial<Centerline> = {},
): Centerline {
  const points = resample([from, to], 2).map((point, i) => ({
    ...point,
    radiusPx: 2,
    arrivalS: 1 + i / 100,
  }));
  return { id, origin: 'detected', points, ...rest };
}

export const at = (x: number, y: number): Pixel => ({ x, y });

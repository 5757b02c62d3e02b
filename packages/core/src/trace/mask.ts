import type { ImageSize } from '../geometry';
import type { Vessel } from './detect/vessels';
import { forEachInDisc } from './disc';
import { between } from './polyline';

/** 255 within the fitted radius of any vessel. */
export function paintVessels(size: ImageSize, vessels: readonly Vessel[]): Uint8Array {
  const mask = new Uint8Array(size.rows * size.columns);
  const paint = (at: number): void => void (mask[at] = 255);
  for (const { path, radiiPx } of vessels) {
    path.forEach((point, i) => {
      const radiusPx = Math.max(radiiPx[i], 1);
      forEachInDisc(size, point, radiusPx, paint);
      if (i > 0) forEachInDisc(size, between(path[i - 1], point, 0.5), radiusPx, paint);
    });
  }
  return mask;
}

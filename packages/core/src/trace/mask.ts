import type { ImageSize } from '../geometry';
import type { Vessel } from './detect/vessels';
import { forEachNearTrack } from './disc';

/** Keeps the thinnest vessels unbroken on the grid of pixels. */
const MIN_RADIUS_PX = 0.9;

/** 255 within the fitted radius of any vessel. */
export function paintVessels(size: ImageSize, vessels: readonly Vessel[]): Uint8Array {
  const mask = new Uint8Array(size.rows * size.columns);
  for (const { path, radiiPx } of vessels) {
    const track = path.map(({ x, y }, i) => ({
      x,
      y,
      radiusPx: Math.max(radiiPx[i], MIN_RADIUS_PX),
    }));
    forEachNearTrack(size, track, 0, (at) => void (mask[at] = 255));
  }
  return mask;
}

import { between, pixelDistance, type ImageSize, type Pixel } from '../geometry';

/** Visits each pixel of the image within the radius, with its distance from the centre. */
function forEachInDisc(
  { rows, columns }: ImageSize,
  centre: Pixel,
  radiusPx: number,
  visit: (at: number, distancePx: number) => void,
): void {
  const lastRow = Math.min(rows - 1, centre.y + radiusPx);
  const lastColumn = Math.min(columns - 1, centre.x + radiusPx);
  for (let y = Math.max(0, Math.ceil(centre.y - radiusPx)); y <= lastRow; y++) {
    for (let x = Math.max(0, Math.ceil(centre.x - radiusPx)); x <= lastColumn; x++) {
      const distancePx = Math.sqrt((x - centre.x) ** 2 + (y - centre.y) ** 2);
      if (distancePx <= radiusPx) visit(y * columns + x, distancePx);
    }
  }
}

/** Visits the pixels within a margin of a vessel's wall, most of them several times. */
export function forEachNearTrack(
  size: ImageSize,
  track: readonly (Pixel & { radiusPx: number })[],
  marginPx: number,
  visit: (at: number, distancePx: number, radiusPx: number) => void,
): void {
  track.forEach((point, i) => {
    const previous = track[Math.max(i - 1, 0)];
    const radiusPx = Math.min(point.radiusPx, previous.radiusPx);
    const steps = Math.max(1, Math.round(pixelDistance(previous, point)));
    for (let step = 0; step < steps; step++) {
      const centre = between(point, previous, step / steps);
      forEachInDisc(size, centre, radiusPx + marginPx, (at, px) => visit(at, px, radiusPx));
    }
  });
}

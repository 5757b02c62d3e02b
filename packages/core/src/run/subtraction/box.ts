import type { ImageSize } from '../../geometry';

/** The first and last column and row of a part of an image. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export const widthOf = ({ left, right }: Box): number => right - left + 1;
export const heightOf = ({ top, bottom }: Box): number => bottom - top + 1;

export function boxOf(shape: readonly number[], { columns }: ImageSize): Box {
  const box = { left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (const pixel of shape) {
    const [x, y] = [pixel % columns, Math.floor(pixel / columns)];
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

export function joined(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function widened({ left, right, top, bottom }: Box, byPx: number): Box {
  return { left: left - byPx, right: right + byPx, top: top - byPx, bottom: bottom + byPx };
}

/** With columns for rows, so that what works along the one works along the other. */
export function transposed({ left, right, top, bottom }: Box): Box {
  return { left: top, right: bottom, top: left, bottom: right };
}

/** Those that lie in the image. */
export function pixelsIn(
  { left, right, top, bottom }: Box,
  { rows, columns }: ImageSize,
): number[] {
  const pixels: number[] = [];
  for (let y = Math.max(top, 0); y <= Math.min(bottom, rows - 1); y++) {
    for (let x = Math.max(left, 0); x <= Math.min(right, columns - 1); x++) {
      pixels.push(y * columns + x);
    }
  }
  return pixels;
}

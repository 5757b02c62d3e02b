import type { ImageSize } from '../../geometry';
import type { Outline } from '../run';

type Span = [from: number, to: number];

/** The pixels that lie outside any of the outlines. */
export function pixelsOutside(
  outlines: readonly Outline[],
  { rows, columns }: ImageSize,
): number[] {
  const outside: number[] = [];
  for (let y = 0; y < rows && outlines.length; y++) {
    const spans = outlines.map((outline) => spansOf(outline, y));
    for (let x = 0; x < columns; x++) {
      if (!spans.every((open) => covers(open, x))) outside.push(y * columns + x);
    }
  }
  return outside;
}

function covers(spans: readonly Span[], x: number): boolean {
  for (const span of spans) if (x >= span[0] && x <= span[1]) return true;
  return false;
}

/** The stretches of a row that lie within an outline. */
function spansOf(outline: Outline, y: number): Span[] {
  if ('centre' in outline) {
    const { centre, radiusPx } = outline;
    const reach = Math.sqrt(radiusPx ** 2 - (y - centre.y) ** 2);
    return Number.isNaN(reach) ? [] : [[centre.x - reach, centre.x + reach]];
  }
  const { corners } = outline;
  const crossings = corners
    .flatMap((from, at) => {
      const to = corners[(at + 1) % corners.length];
      if (from.y <= y === to.y <= y) return [];
      return from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x);
    })
    .sort((a, b) => a - b);
  return crossings.flatMap((x, at): Span[] => (at % 2 ? [[crossings[at - 1], x]] : []));
}

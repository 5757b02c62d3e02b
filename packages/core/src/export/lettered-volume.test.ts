import type { Volume } from '../projector';
import { blackPicture, drawText } from '../projector/picture';
import { letteredVolume } from './lettered-volume';

/** Rows of dots and inked marks, without the empty rows and the indent. */
function printed(
  rows: number,
  columns: number,
  isInked: (x: number, y: number) => boolean,
): string {
  const lines = Array.from({ length: rows }, (_, y) =>
    Array.from({ length: columns }, (_column, x) => (isInked(x, y) ? '#' : ' '))
      .join('')
      .trimEnd(),
  ).filter(Boolean);
  const indent = Math.min(...lines.map((line) => line.indexOf('#')));
  return lines.map((line) => line.slice(indent)).join('\n');
}

const strip = blackPicture({ rows: 20, columns: 100 });
drawText(strip, 0, 0, 'UNSCALED');
const WORD = printed(20, 100, (x, y) => strip.rgb[3 * (100 * y + x)] > 0);

test('the word reads the right way round in slices of each direction, even of a tiny volume', () => {
  const plain: Volume = {
    size: [5, 6, 7],
    voxelMm: 1,
    originMm: [0, 0, 0],
    values: new Float32Array(210),
  };
  const { size, originMm, values } = letteredVolume(plain);
  const [width, depth, height] = size;
  const margin = -originMm[1];
  const isInked = (x: number, y: number, z: number) => values[(z * depth + y) * width + x] > 0;
  for (let at = 0; at < 5; at++) {
    // Seen from the feet, from the front and from the left.
    expect(printed(margin, width, (x, y) => isInked(x, y, margin + at))).toBe(WORD);
    expect(printed(margin, width, (x, y) => isInked(x, margin + at, height - 1 - y))).toBe(WORD);
    expect(printed(margin, depth - margin, (x, y) => isInked(at, margin + x, margin - 1 - y))).toBe(
      WORD,
    );
  }
});

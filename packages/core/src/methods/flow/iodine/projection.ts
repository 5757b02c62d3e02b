import type { CurveBasis } from './curve-basis';
import type { RectifiedRun } from './rectify';
import type { CompressedRun } from './vessel-pixels';
import { PROJECTION } from '../tuning';

/** The pixels of one rectified view that show vessels, row by row, with their compressed curves. */
export interface Projection {
  count: number;
  columns: number;
  /** Each row's first pixel, and then the count. */
  rowStarts: Int32Array;
  columnOf: Int32Array;
  /** By row and column: the pixel, or -1. */
  pixelAt: Int32Array;
  rank: number;
  /** Pixels by rank, in units of the noise. */
  curves: Float32Array;
  /** Each pixel's noise: 1, or more where something other than a bolus moves. */
  noise: Float32Array;
  /** 1 for a pixel that stands for all that lies beyond one edge of the detector. It has no curve. */
  blind: Uint8Array;
  /** Layers by rank: what one unit of attenuation adds to a pixel's curve. */
  layerCurves: Float64Array;
}

export function createProjection(
  run: RectifiedRun,
  basis: CurveBasis,
  { images, shown, noise }: CompressedRun,
): Projection {
  const { rows, columns, seen } = run;
  const { rank, layerCurves } = basis;
  const beyond = placesBeyondEdges(run, shown);
  const pixelAt = new Int32Array(rows * columns).fill(-1);
  const rowStarts = new Int32Array(rows + 1);
  const cells: number[] = [];
  for (let at = 0; at < pixelAt.length; at++) {
    if ((shown[at] && seen[at]) || beyond[at]) pixelAt[at] = cells.push(at) - 1;
    rowStarts[Math.floor(at / columns) + 1] = cells.length;
  }
  const curves = new Float32Array(cells.length * rank);
  cells.forEach((at, pixel) =>
    images.forEach((image, k) => (curves[pixel * rank + k] = image[at])),
  );
  return {
    count: cells.length,
    columns,
    rowStarts,
    columnOf: Int32Array.from(cells, (at) => at % columns),
    pixelAt,
    rank,
    curves,
    noise: Float32Array.from(cells, (at) => noise[at]),
    blind: Uint8Array.from(cells, (at) => beyond[at]),
    layerCurves,
  };
}

/** The first and last columns, which no detector covers, in the rows near a vessel that leaves. */
function placesBeyondEdges({ rows, columns, seen }: RectifiedRun, shown: Uint8Array): Uint8Array {
  const beyond = new Uint8Array(seen.length);
  const markAround = (row: number, column: number): void => {
    const last = Math.min(rows - 1, row + PROJECTION.unseenRows);
    for (let near = Math.max(0, row - PROJECTION.unseenRows); near <= last; near++)
      beyond[near * columns + column] = 1;
  };
  for (let row = 0; row < rows && PROJECTION.unseenRows; row++) {
    const [seenHere, shownHere] = [seen, shown].map((all) =>
      all.subarray(row * columns, (row + 1) * columns),
    );
    if (!seenHere.includes(1) || !shownHere.includes(1)) continue;
    if (shownHere.indexOf(1) < seenHere.indexOf(1) + PROJECTION.edgePx) markAround(row, 0);
    if (shownHere.lastIndexOf(1) > seenHere.lastIndexOf(1) - PROJECTION.edgePx)
      markAround(row, columns - 1);
  }
  return beyond;
}

/** The size of a pixel's curve, in units of the noise. */
export function curveSize({ curves, rank }: Projection, pixel: number): number {
  let sum = 0;
  for (let at = pixel * rank; at < (pixel + 1) * rank; at++) sum += curves[at] * curves[at];
  return Math.sqrt(sum);
}

/** The size of the curve that one unit of attenuation makes, in units of the noise. */
export function unitSize({ layerCurves, rank }: Projection): number {
  return Math.sqrt(
    (rank * layerCurves.reduce((sum, value) => sum + value * value, 0)) / layerCurves.length,
  );
}

/** Of two rays that both show a vessel. */
export function countCrossings([a, b]: readonly [Projection, Projection]): number {
  let count = 0;
  for (let row = 1; row < a.rowStarts.length; row++) {
    count += (a.rowStarts[row] - a.rowStarts[row - 1]) * (b.rowStarts[row] - b.rowStarts[row - 1]);
  }
  return count;
}

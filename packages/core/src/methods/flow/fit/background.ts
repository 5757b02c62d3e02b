import { floatImage, gaussianBlur } from '../../../image';
import type { Heap } from '../../../kernels';
import { strideOf, type CompactRun } from './compact-run';
import { BACKGROUND } from '../tuning';

/** Gives a function that takes what varies slowly, such as the tissue's stain, out of the heap's sheet. */
export function backgroundRemover(heap: Heap, run: CompactRun): (trust: Float32Array) => void {
  const cells = {
    rows: Math.ceil(run.rows / BACKGROUND.cellPx),
    columns: Math.ceil(run.columns / BACKGROUND.cellPx),
  };
  const stride = strideOf(run);
  const totals = heap.floats(cells.rows * cells.columns);
  const sums = heap.floats(stride * totals.length);
  const blurred = (image: Float32Array): Float32Array =>
    gaussianBlur(floatImage(cells, image), BACKGROUND.smoothingCells).values;
  return (trust) => {
    heap.run.sumCells(trust, BACKGROUND.cellPx, totals.fill(0), sums.fill(0));
    const weights = blurred(totals);
    for (let k = 0; k < run.basis.length; k++) {
      blurred(totals.map((_, cell) => sums[cell * stride + k])).forEach(
        (sum, cell) => (sums[cell * stride + k] = sum / weights[cell]),
      );
    }
    heap.run.subtractCells(sums, BACKGROUND.cellPx);
  };
}

import { floatImage, gaussianBlur } from '../../../image';
import type { Heap } from '../../../kernels';
import { strideOf, type CompactRun } from './compact-run';

/** About 3.5 mm: wider than the vessels that go unexplained, narrower than the tissue's stain. */
const CELL_PX = 8;
const SMOOTHING_CELLS = 0.8;

/** Gives a function that takes what varies slowly, such as the tissue's stain, out of the heap's sheet. */
export function backgroundRemover(heap: Heap, run: CompactRun): (trust: Float32Array) => void {
  const cells = { rows: Math.ceil(run.rows / CELL_PX), columns: Math.ceil(run.columns / CELL_PX) };
  const stride = strideOf(run);
  const totals = heap.floats(cells.rows * cells.columns);
  const sums = heap.floats(stride * totals.length);
  const blurred = (image: Float32Array): Float32Array =>
    gaussianBlur(floatImage(cells, image), SMOOTHING_CELLS).values;
  return (trust) => {
    heap.run.sumCells(trust, CELL_PX, totals.fill(0), sums.fill(0));
    const weights = blurred(totals);
    for (let k = 0; k < run.basis.length; k++) {
      blurred(totals.map((_, cell) => sums[cell * stride + k])).forEach(
        (sum, cell) => (sums[cell * stride + k] = sum / weights[cell]),
      );
    }
    heap.run.subtractCells(sums, CELL_PX);
  };
}

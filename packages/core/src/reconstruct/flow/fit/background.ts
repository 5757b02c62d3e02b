import { enlarge, floatImage, gaussianBlur } from '../../../image';
import type { CompactRun } from './compact-run';

/** About 3.5 mm: wider than the vessels that go unexplained, narrower than the tissue's stain. */
const CELL_PX = 8;
const SMOOTHING_CELLS = 0.8;

/** Takes what varies slowly, such as the tissue's stain, out of a run and out of its residual. */
export function removeBackground(
  run: CompactRun,
  residual: Float32Array,
  trust: Float32Array,
): void {
  const { rows, columns, values } = run;
  const channels = run.basis.length;
  const cells = { rows: Math.ceil(rows / CELL_PX), columns: Math.ceil(columns / CELL_PX) };
  const totals = new Float32Array(cells.rows * cells.columns);
  const sums = run.basis.map(() => totals.slice());
  for (let row = 0, pixel = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, pixel++) {
      const cell = Math.floor(row / CELL_PX) * cells.columns + Math.floor(column / CELL_PX);
      totals[cell] += trust[pixel];
      for (let k = 0; k < channels; k++)
        sums[k][cell] += trust[pixel] * residual[pixel * channels + k];
    }
  }
  const blurred = (image: Float32Array): Float32Array =>
    gaussianBlur(floatImage(cells, image), SMOOTHING_CELLS).values;
  const weights = blurred(totals);
  sums.forEach((sum, k) => {
    const means = blurred(sum).map((value, cell) => value / weights[cell]);
    const background = enlarge(floatImage(cells, means), CELL_PX, run).values;
    for (let pixel = 0; pixel < background.length; pixel++) {
      values[pixel * channels + k] -= background[pixel];
      residual[pixel * channels + k] -= background[pixel];
    }
  });
}

import { borrowHeap } from '../../../kernels';
import { curveSize, unitSize, type Projection } from './projection';
import { slacksOf } from './slacks';
import { SPECTRA, LAYERS_PER_BIN } from '../tuning';

/** Each pixel's attenuation by arrival, as far as its own curve can tell. */
export interface Spectra {
  bins: number;
  /** Pixels by bins. */
  values: Float32Array;
}

export function pixelSpectra(projection: Projection): Spectra {
  const { count, rank } = projection;
  const layerCurves = projection.layerCurves.filter(
    (_, at) => Math.floor(at / rank) % LAYERS_PER_BIN === 0,
  );
  const bins = layerCurves.length / rank;
  const heap = borrowHeap(count * (rank + bins + 1));
  const slacks = heap.floatsOf(slacksOf({ ...projection, layerCurves }, SPECTRA.spectrumSlack));
  const fit = heap.run.createFit(
    rank,
    bins,
    heap.floatsOf(layerCurves),
    0,
    heap.floatsOf(projection.curves),
    slacks,
  );
  const unit = unitSize(projection);
  const values = heap.floats(count * bins);
  for (let pixel = 0; pixel < count; pixel++) {
    values.fill(curveSize(projection, pixel) / unit / bins, pixel * bins, (pixel + 1) * bins);
  }
  heap.run.findSpectra(fit, values, count);
  return { bins, values: values.slice() };
}

/** The sum of the spectra of the pixels from `start` up to `end`. */
export function sumSpectra({ bins, values }: Spectra, start: number, end: number): Float64Array {
  const sums = new Float64Array(bins);
  for (let pixel = start; pixel < end; pixel++) {
    for (let bin = 0; bin < bins; bin++) sums[bin] += values[pixel * bins + bin];
  }
  return sums;
}

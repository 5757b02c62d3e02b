import { growth, PixelFit, unitSize } from './pixel-fit';
import type { Projection } from './projection';

const SPECTRUM_STEPS = 16;
const SPECTRUM_RESTART = 4;
/** Layers with less of a pixel's strongest are dropped, which makes the later steps quick. */
const FAINTEST_SHARE = 0.003;

/** Pixels by layers: each pixel's attenuation by arrival, as far as its own curve can tell. */
export function pixelSpectra(projection: Projection): Float32Array {
  const { count, rank, curves, layerCurves } = projection;
  const layerCount = layerCurves.length / rank;
  const fit = new PixelFit(projection, 0);
  const unit = unitSize(projection);
  const spectra = new Float32Array(count * layerCount);
  const [spectrum, pulls, dual] = [layerCount, layerCount, rank].map((n) => new Float64Array(n));
  for (let pixel = 0; pixel < count; pixel++) {
    const size = Math.hypot(...curves.subarray(pixel * rank, (pixel + 1) * rank));
    spectrum.fill(size / unit / layerCount);
    for (let step = 0; step < SPECTRUM_STEPS; step++) {
      if (step % SPECTRUM_RESTART === 0) dual.fill(0);
      pulls.set(spectrum);
      fit.fit(pixel, pulls, 0, 0, layerCount - 1, dual, 0);
      let strongest = 0;
      for (let layer = 0; layer < layerCount; layer++) {
        spectrum[layer] *= growth(pulls[layer]);
        strongest = Math.max(strongest, spectrum[layer]);
      }
      for (let layer = 0; layer < layerCount; layer++) {
        if (spectrum[layer] < FAINTEST_SHARE * strongest) spectrum[layer] = 0;
      }
    }
    spectra.set(spectrum, pixel * layerCount);
  }
  return spectra;
}

/** The attenuation by layer of all of a row's pixels. */
export function rowSpectrum(
  { rowStarts }: Projection,
  spectra: Float32Array,
  layerCount: number,
  row: number,
): Float64Array {
  const sums = new Float64Array(layerCount);
  for (let pixel = rowStarts[row]; pixel < rowStarts[row + 1]; pixel++) {
    for (let layer = 0; layer < layerCount; layer++)
      sums[layer] += spectra[pixel * layerCount + layer];
  }
  return sums;
}

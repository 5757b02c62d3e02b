import { growth, PixelFit } from './pixel-fit';
import { curveSize, unitSize, type Projection } from '../projection';

import { type Spectra } from '../spectra';
import { LAYERS_PER_BIN } from '../../tuning';

const SPECTRUM_STEPS = 12;
const SPECTRUM_SLACK = 0.005;
/** Bins with less of a pixel's strongest are dropped, which makes the later steps quick. */
const FAINTEST_SHARE = 0.005;

export function pixelSpectra(projection: Projection): Spectra {
  const { count, rank } = projection;
  const layerCurves = projection.layerCurves.filter(
    (_, at) => Math.floor(at / rank) % LAYERS_PER_BIN === 0,
  );
  const bins = layerCurves.length / rank;
  const fit = new PixelFit({ ...projection, layerCurves }, 0, SPECTRUM_SLACK);
  const unit = unitSize(projection);
  const values = new Float32Array(count * bins);
  const [spectrum, pulls] = [new Float64Array(bins), new Float64Array(bins)];
  for (let pixel = 0; pixel < count; pixel++) {
    spectrum.fill(curveSize(projection, pixel) / unit / bins);
    for (let step = 0; step < SPECTRUM_STEPS; step++) {
      for (let bin = 0; bin < bins; bin++) pulls[bin] = spectrum[bin];
      fit.fit(pixel, pulls, 0, 0, bins - 1);
      let strongest = 0;
      for (let bin = 0; bin < bins; bin++) {
        spectrum[bin] *= growth(pulls[bin]);
        if (spectrum[bin] > strongest) strongest = spectrum[bin];
      }
      for (let bin = 0; bin < bins; bin++)
        if (spectrum[bin] < FAINTEST_SHARE * strongest) spectrum[bin] = 0;
    }
    values.set(spectrum, pixel * bins);
  }
  return { bins, values };
}

import { all, greater, mul } from '../lanes';
import { Floats, take } from '../memory';
import { Fit, fitPixels, growth } from './pixel-fit';

const STEPS = 12;
/** Bins with less of a pixel's strongest are dropped, which makes the later steps quick. */
const FAINTEST_SHARE: f32 = 0.005;
/** So few pixels stay in the cache. */
const BATCH = 32;

/** From a first guess in `spectra`, pixels by the fit's layers, to those that explain the pixels' curves. */
export function findSpectra(fit: Fit, spectra: Floats, pixelCount: i32): void {
  const bins = fit.layerCount;
  const pulls = take<f32>(BATCH * bins);
  const firsts = take<i32>(BATCH);
  const lasts = take<i32>(BATCH);
  for (let at = 0; at < BATCH; at++) {
    firsts[at] = 0;
    lasts[at] = bins - 1;
  }
  for (let first = 0; first < pixelCount; first += BATCH) {
    const count = min(BATCH, pixelCount - first);
    const own = spectra.from(first * bins);
    for (let step = 0; step < STEPS; step++) {
      for (let at = 0; at < count * bins; at += 4) pulls.setFour(at, own.four(at));
      fitPixels(fit, first, count, pulls, firsts, lasts);
      for (let at = 0; at < count * bins; at += 4) {
        own.setFour(at, mul(own.four(at), growth(pulls.four(at))));
      }
      for (let at = 0; at < count; at++) dropFaint(own.from(at * bins), bins);
    }
  }
}

function dropFaint(spectrum: Floats, bins: i32): void {
  let bin = 0;
  let four = all(0);
  for (; bin + 4 <= bins; bin += 4) four = f32x4.pmax(four, spectrum.four(bin));
  four = f32x4.pmax(four, f32x4.shuffle(four, four, 2, 3, 0, 1));
  let strongest = greater(f32x4.extract_lane(four, 0), f32x4.extract_lane(four, 1));
  for (; bin < bins; bin++) strongest = greater(strongest, spectrum[bin]);
  const least = FAINTEST_SHARE * strongest;
  for (bin = 0; bin + 4 <= bins; bin += 4) {
    spectrum.setFour(bin, v128.and(spectrum.four(bin), f32x4.ge(spectrum.four(bin), all(least))));
  }
  for (; bin < bins; bin++) if (spectrum[bin] < least) spectrum[bin] = 0;
}

import { InputError } from '../basics';
import { floatImage, gaussianBlur, unpack, type FloatImage } from '../image';
import { median } from '../math';
import type { SubtractedRun } from '../run';
import type { RunAnalysis } from './run-analysis';

/** Cuts the noise to under a third, and hardly dims a vessel three pixels wide. */
const SMOOTHING_PX = 1;
/** In the noise of one unsmoothed pixel: about seven deviations of the smoothed image. */
const LEAST_CONTRAST_NOISES = 2;
/** Iodine only darkens, while a moved edge darkens and brightens alike. Real runs reach 40 or more. */
const LEAST_DARK_TO_BRIGHT = 2;

const measured = new WeakMap<SubtractedRun, FloatImage>();

/** The peak image above its background, and 0 where that is noise. A run with none is refused. */
export function measureContrast(analysis: RunAnalysis): FloatImage {
  const contrast = measured.get(analysis.subtracted) ?? contrastOf(analysis);
  measured.set(analysis.subtracted, contrast);
  return contrast;
}

function contrastOf({ run, subtracted, peak }: RunAnalysis): FloatImage {
  const { name } = run.description;
  const { values } = gaussianBlur(peak, SMOOTHING_PX);
  const background = median(values);
  const least = LEAST_CONTRAST_NOISES * subtracted.noise;
  const contrast = values;
  for (let at = 0; at < values.length; at++) {
    contrast[at] = values[at] - background > least ? values[at] - background : 0;
  }
  if (!contrast.some((value) => value > 0)) {
    throw new InputError(`${name}: shows no contrast; choose a run with an injection`);
  }
  if (isTwoSided(subtracted, least)) {
    throw new InputError(
      `${name}: shows no contrast that stands out from its motion; choose another mask or run`,
    );
  }
  return floatImage(peak, contrast);
}

function isTwoSided(run: SubtractedRun, least: number): boolean {
  const { values } = gaussianBlur(unpack(run.frames[run.fullestFrame]), SMOOTHING_PX);
  let [dark, bright] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    if (values[at] > least) dark += (values[at] - least) ** 2;
    else if (values[at] < -least) bright += (values[at] + least) ** 2;
  }
  return dark < LEAST_DARK_TO_BRIGHT * bright;
}

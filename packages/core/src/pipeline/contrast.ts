import { InputError } from '../basics';
import { floatImage, gaussianBlur, median, type FloatImage } from '../image';
import type { RunAnalysis } from './run-analysis';

/** Cuts the noise to under a third, and hardly dims a vessel three pixels wide. */
const SMOOTHING_PX = 1;
/** In the noise of one unsmoothed pixel: about seven deviations of the smoothed image. */
const LEAST_CONTRAST_NOISES = 2;

/** The peak image above its background, and 0 where that is noise. A run with none is refused. */
export function measureContrast({ run, subtracted, peak }: RunAnalysis): FloatImage {
  const { values } = gaussianBlur(peak, SMOOTHING_PX);
  const background = median(values);
  const least = LEAST_CONTRAST_NOISES * subtracted.noise;
  const contrast = values.map((value) => (value - background > least ? value - background : 0));
  if (contrast.some((value) => value > 0)) return floatImage(peak, contrast);
  throw new InputError(
    `${run.description.name}: shows no contrast; choose a run with an injection`,
  );
}

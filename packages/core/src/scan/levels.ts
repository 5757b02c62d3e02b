import { median, percentiles, SD_PER_MAD, spreadIndices } from '../math';
import type { Scan } from './scan';
import { LEVELS } from './tuning';

const SAMPLES = 60_000;

/** The least contrast that is a vessel, and the values that a lumen may have. */
export interface Levels {
  leastContrast: number;
  lowest: number;
  highest: number;
}

export function levelsOf({ values, isCt }: Scan): Levels {
  const places = spreadIndices(values.length - 2, SAMPLES);
  const [darkest, usual, brightest] = percentiles(values, [0.01, 0.5, LEVELS.brightestShare]);
  const { ct, least } = LEVELS;
  // Air, and what a scanner has blanked, say nothing of the noise in the head. A scan that is mostly blank has none.
  const air = isCt ? ct.tissueHu - ct.arteryHu : usual;
  const steps = places
    .filter((at) => values[at + 1] > air)
    .map((at) => Math.abs(values[at + 2] - values[at]));
  const noise = steps.length > SAMPLES / 10 ? (SD_PER_MAD * median(steps)) / Math.SQRT2 : 0;
  const leastContrast = Math.max(
    least.sds * noise,
    least.share * (isCt ? ct.arteryHu : brightest - darkest),
    1,
  );
  return isCt
    ? { leastContrast, lowest: ct.leastHu, highest: ct.mostHu }
    : { leastContrast, lowest: darkest + leastContrast, highest: Infinity };
}

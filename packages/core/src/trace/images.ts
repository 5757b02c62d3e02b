import type { FloatImage } from '../image';
import type { SubtractedRun } from '../run';
import { findRidges, type Ridges } from './detect/ridges';
import { buildScales, type Scale } from './detect/scale-space';
import { fillingImage } from './filling';
import { buildContext, type Context } from './learnt/context';
import { arrivalAround } from './measure/arrival';

/** What is derived from a run's pixels, each when first needed. */
export interface RunImages {
  filling: () => FloatImage;
  scales: () => Scale[];
  ridges: () => Ridges;
  context: () => Context;
}

/** No artery or sinus of the head and neck is wider. */
const WIDEST_RADIUS_MM = 7;
/** The widest radius as a share of the image's longer side: without a scale, and with any scale. */
const WIDEST_SHARE = { assumed: 1 / 40, most: 1 / 8 };

export function deriveImages(run: SubtractedRun, mmPerPixel: number | null): RunImages {
  const sidePx = Math.max(run.rows, run.columns);
  const widestPx = mmPerPixel
    ? Math.min(WIDEST_RADIUS_MM / mmPerPixel, WIDEST_SHARE.most * sidePx)
    : WIDEST_SHARE.assumed * sidePx;
  const filling = once(() => fillingImage(run));
  const scales = once(() => buildScales(filling(), widestPx));
  const ridges = once(() => findRidges(scales(), (stations) => arrivalAround(run, stations)));
  const context = once(() => buildContext(run, filling(), scales(), ridges()));
  return { filling, scales, ridges, context };
}

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

import { clamp, extremesOfFrames, floatImage, negative, type FloatImage } from '../../image';
import { median, percentiles, spreadItems } from '../../math';
import { contrastChanges, vesselCurves } from './course';
import type { LazyFrame } from './lazy-frame';
import { noiseOfFrame, usualNoise } from './noise';
import { farthest, overviewOf, tailsOf } from './overview';
import { maskRemover } from './remove-mask';
import { backgroundLevel, tileMedians } from './tiles';

/** Enough frames to meet both an empty one and a full one. */
const FRAMES_JUDGED = 8;

/** A subtracted background varies by less than this share of the vessels' depth. */
const MOST_UNEVENNESS = 0.1;

/** Where the vessels never fill or empty, it is likelier a filtered native run: it must be flatter. */
const MOST_STEADY_UNEVENNESS = 0.02;

/** The tiles whose levels are compared; the rest may be covered by vessels. */
const EVEN_TILES = [0.15, 0.85];

/** Vessels are bright only where the bright tail is this many times the dark one. */
const BRIGHT_VESSEL_RATIO = 1.5;

/** What comes and goes is a bolus if it reaches this share of all that the run holds. */
const LEAST_PASSING_SHARE = 0.3;

/** Iodine adds this many times more than noise and motion take away, if a mask is of any use. */
export const LEAST_IODINE_RATIO = 2;

/** Contrast has begun once a spot of this share of the image is this share as dense as it gets. */
const FIRST_SPOT_SHARE = 0.0002;
const ONSET_SHARE = 0.05;

/** More mask frames would hardly lower the noise, and would give the head time to move. */
const MOST_MASK_FRAMES = 4;

/** Noise alone does not reach this many standard deviations. */
const VISIBLE_SDS = 5;

/** A head that drifts on leaves less than this many times the edges that it left before. */
const WORSE_FIT_RATIO = 2;

/** Whether some frame's background is flat, as only a subtracted one is. */
export function looksSubtracted(frames: readonly LazyFrame[]): boolean {
  const overviews = spreadItems(frames, FRAMES_JUDGED).map((frame) => overviewOf(frame()));
  const { above, below } = farthest(overviews.map((overview) => tailsOf(overview)));
  const depth = Math.max(above, below);
  const unevenness = Math.min(...overviews.map(unevennessOf));
  if (unevenness <= MOST_STEADY_UNEVENNESS * depth) return true;
  if (!(unevenness <= MOST_UNEVENNESS * depth)) return false;
  if (frames.length === 1) return true;
  const contrasts = overviews.map((overview) => {
    const contrast = below > above ? negative(overview) : overview;
    const level = backgroundLevel(contrast);
    return { ...contrast, values: contrast.values.map((value) => value - level) };
  });
  const noise = usualNoise(frames, (frame) => noiseOfFrame(frame()));
  return contrastChanges(vesselCurves(contrasts, noise));
}

function unevennessOf(overview: FloatImage): number {
  const [low, high] = percentiles(tileMedians(overview).values, EVEN_TILES);
  return high - low;
}

/** Whether a subtracted run shows its vessels on the other side of the background than X-rays do. */
export function hasBrightVessels(frames: readonly LazyFrame[]): boolean {
  const overviews = spreadItems(frames, FRAMES_JUDGED).map((frame) => overviewOf(frame()));
  const { above, below } = farthest(overviews.map((overview) => tailsOf(overview)));
  // Moved bone can outdo faint vessels on either side, but only a bolus comes and goes on one.
  const passing = farthest(passingParts(overviews).map((part) => tailsOf(part)));
  const [weaker, stronger] = [passing.above, passing.below].sort((a, b) => a - b);
  const least = Math.max(LEAST_IODINE_RATIO * weaker, LEAST_PASSING_SHARE * Math.max(above, below));
  return stronger > least ? passing.below > passing.above : below > BRIGHT_VESSEL_RATIO * above;
}

/** What each frame holds beyond both the first and the last. */
function passingParts(overviews: readonly FloatImage[]): FloatImage[] {
  const levelled = overviews.map(({ values }) => {
    const level = median(values);
    return values.map((value) => value - level);
  });
  const { lowest, highest } = extremesOfFrames([levelled[0], levelled[levelled.length - 1]]);
  return levelled.map((values) =>
    floatImage(
      overviews[0],
      values.map((value, at) => value - clamp(value, lowest[at], highest[at])),
    ),
  );
}

/**
 * The frames just before the contrast. Null if there are none: the first frame holds contrast,
 * none ever comes, or the anatomy moves too much for any mask to fit.
 */
export function framesBeforeContrast(frames: readonly LazyFrame[]): number[] | null {
  const changes = frames.map((frame) => overviewOf(frame()));
  changes.forEach(maskRemover([() => changes[0]], { frames: [0], followHead: true })(0));
  const { above, below } = farthest(changes.map((change) => tailsOf(change)));
  if (!(above > LEAST_IODINE_RATIO * below)) return null;
  const onset = changes.findIndex((change) => {
    const spot = tailsOf(change, FIRST_SPOT_SHARE);
    return spot.above - spot.below > ONSET_SHARE * above;
  });
  // The frame before the onset may hold a trace already.
  const end = Math.max(onset - 1, 1);
  return Array.from({ length: end }, (_, frame) => frame).slice(-MOST_MASK_FRAMES);
}

/** Whether a mask leaves nearly as much below the background as iodine puts above it. */
export function maskFitsBadly(overviews: readonly FloatImage[], noise: number): boolean {
  const { above, below } = farthest(
    spreadItems(overviews, FRAMES_JUDGED).map((overview) => tailsOf(overview)),
  );
  return below > VISIBLE_SDS * noise && above < LEAST_IODINE_RATIO * below;
}

/** Whether a frame is left with far more below its background than any of the `others` is. */
export function fitsWorse(
  overview: FloatImage,
  others: readonly FloatImage[],
  noise: number,
): boolean {
  const { below } = farthest(spreadItems(others, FRAMES_JUDGED).map((other) => tailsOf(other)));
  return tailsOf(overview).below > Math.max(VISIBLE_SDS * noise, WORSE_FIT_RATIO * below);
}

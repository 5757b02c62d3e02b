import type { Pixel } from '../../geometry';
import { factorToFit, gaussianBlur, shrink, type FloatImage } from '../../image';
import { median, SD_PER_MAD, spreadItems } from '../../math';
import { detailAt, findLandmarks, landmarkAt, type Landmark } from './landmarks';

/** Finer levels than this add noise and time, and no precision. */
const FINEST_SIDE_PX = 360;

/** Each level reaches about two of its pixels, so the coarsest reaches 1/40 of the image or more. */
const COARSEST_SIDE_PX = 40;

/** Interpolating unblurred noise would favour shifts of half a pixel. */
const LEVEL_BLUR_PX = 1;

/** How far off, in a level's pixels, the shift may still be at each step of the fit. */
const SLACK_BY_STEP_PX = [1, 0.5, 0.25, 0.1, 0.05, 0, 0];

/** Tukey's biweight gives no weight to a mismatch beyond this many standard deviations. */
const OUTLIER_SDS = 4;

/** A level counts when the frame shows at least this share of the mask's edges; noise shows none. */
const LEAST_EDGE_SHARE = 0.5;

/** Enough landmarks for a fit, and enough to judge the noise and the edges by. */
const LEAST_LANDMARKS = 12;
const LANDMARKS_JUDGED = 200;

/** A shift within this many standard errors of none, or too small to see, is none. */
const SIGNIFICANT_ERRORS = 5;
const LEAST_SHIFT_PX = 0.03;

interface Level {
  image: FloatImage;
  /** The full image's pixels in one of this level's. */
  factor: number;
}

interface Fit {
  shift: Pixel;
  /** The shift's distance from none, in standard errors. */
  significance: number;
}

/**
 * Gives a function that finds how far the head in a frame has moved from the mask, or null where
 * the images show no edges to tell by. It is Lucas and Kanade's fit, from coarse to fine, in which
 * the places that iodine has changed lose their weight.
 */
export function createShiftFinder(mask: FloatImage): (frame: FloatImage) => Pixel | null {
  const landmarksByLevel = pyramid(mask).map(({ image }) => findLandmarks(image));
  return (frame) => {
    let best: Fit | null = null;
    for (const [index, { image, factor }] of pyramid(frame).entries()) {
      const start = scaled(best?.shift ?? { x: 0, y: 0 }, 1 / factor);
      const fit = fitShift(landmarksByLevel[index], image, start);
      if (fit) best = { ...fit, shift: scaled(fit.shift, factor) };
    }
    if (best === null) return null;
    const { shift, significance } = best;
    const still =
      significance < SIGNIFICANT_ERRORS || Math.hypot(shift.x, shift.y) < LEAST_SHIFT_PX;
    return still ? { x: 0, y: 0 } : shift;
  };
}

function scaled({ x, y }: Pixel, factor: number): Pixel {
  return { x: x * factor, y: y * factor };
}

/** Coarsest first. */
function pyramid(full: FloatImage): Level[] {
  const levels: Level[] = [];
  let factor = factorToFit(full, FINEST_SIDE_PX);
  let image = shrink(full, factor);
  for (;;) {
    image = gaussianBlur(image, LEVEL_BLUR_PX);
    levels.unshift({ image, factor });
    if (Math.max(image.rows, image.columns) < 2 * COARSEST_SIDE_PX) return levels;
    image = shrink(image, 2);
    factor *= 2;
  }
}

function fitShift(landmarks: readonly Landmark[], frame: FloatImage, start: Pixel): Fit | null {
  if (landmarks.length < LEAST_LANDMARKS) return null;
  let fit: Fit | null = { shift: start, significance: 0 };
  for (const slackPx of SLACK_BY_STEP_PX) fit &&= improve(landmarks, frame, fit.shift, slackPx);
  return fit && edgeShare(landmarks, frame, fit.shift) >= LEAST_EDGE_SHARE ? fit : null;
}

/** One step of reweighted least squares. */
function improve(
  landmarks: readonly Landmark[],
  frame: FloatImage,
  from: Pixel,
  slackPx: number,
): Fit | null {
  const mismatches = landmarks.map(
    ({ x, y, detail }) => detailAt(frame, x + from.x, y + from.y) - detail,
  );
  const typical = median(spreadItems(mismatches, LANDMARKS_JUDGED).map(Math.abs));
  const variance = (SD_PER_MAD * typical) ** 2 + Number.MIN_VALUE;
  let [xx, xy, yy, pullX, pullY] = [0, 0, 0, 0, 0];
  for (let at = 0; at < landmarks.length; at++) {
    const { slopeX, slopeY } = landmarks[at];
    // On a steep edge a large mismatch may only be the shift that is still to be found.
    const expected = variance + slackPx ** 2 * (slopeX ** 2 + slopeY ** 2);
    const closeness = 1 - mismatches[at] ** 2 / (OUTLIER_SDS ** 2 * expected);
    if (!(closeness > 0)) continue;
    const weight = closeness * closeness;
    xx += weight * slopeX * slopeX;
    xy += weight * slopeX * slopeY;
    yy += weight * slopeY * slopeY;
    pullX += weight * slopeX * mismatches[at];
    pullY += weight * slopeY * mismatches[at];
  }
  const determinant = xx * yy - xy * xy;
  if (!(determinant > 0)) return null;
  const x = from.x - (yy * pullX - xy * pullY) / determinant;
  const y = from.y - (xx * pullY - xy * pullX) / determinant;
  const significance = Math.sqrt((xx * x * x + 2 * xy * x * y + yy * y * y) / variance);
  return { shift: { x, y }, significance };
}

/** How much of the mask's slope the frame shows at the shifted landmarks, the steep ones counting most. */
function edgeShare(landmarks: readonly Landmark[], frame: FloatImage, shift: Pixel): number {
  let [shown, whole] = [0, 0];
  for (const { x, y, slopeX, slopeY } of spreadItems(landmarks, LANDMARKS_JUDGED)) {
    const seen = landmarkAt(frame, x + shift.x, y + shift.y);
    const along = seen.slopeX * slopeX + seen.slopeY * slopeY;
    if (Number.isNaN(along)) continue;
    const own = slopeX ** 2 + slopeY ** 2;
    // A vessel's edge can be far steeper than the bone's, and must not count for more.
    shown += Math.max(-own, Math.min(own, along));
    whole += own;
  }
  return shown / whole;
}

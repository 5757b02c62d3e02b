import {
  clamp,
  enlarge,
  factorToFit,
  floatImage,
  gaussianBlur,
  shrink,
  unpack,
  type FloatImage,
} from '../../image';
import type { SubtractedRun } from '../subtracted-run';
import { fullContrast } from './peak-image';
import { perRun } from './per-run';

/** Halves the noise, and leaves the thinnest vessels visible. */
const BLUR_PX = 0.7;

/** Black ends at this many times a pixel's noise, and at this share of the densest vessels. */
const BLACK_SDS = 1.8;
const BLACK_SHARE = 0.04;

/** Below 1, so that thin vessels show beside the trunk. */
const BRIGHTNESS_POWER = 0.6;

/** A bone's light edge is looked for within about two cells of a grid this fine. */
const GHOST_GRID_SIDE = 200;
const GHOST_REACH_CELLS = 1.5;

/** A thin edge is about this many times its mean over that reach. */
const GHOST_GAIN = 10;

/**
 * Bone that moved before a run was stored subtracted is there from the first frame, and would show
 * as the earliest vessel. Unlike iodine, it has a light edge beside each dark one.
 */
const boneGhosts = perRun((run) => {
  const first = gaussianBlur(unpack(run.frames[0]), BLUR_PX).values;
  const light = new Float32Array(first.length);
  for (let at = 0; at < first.length; at++) light[at] = Math.max(-first[at] - run.noise, 0);
  const factor = factorToFit(run, GHOST_GRID_SIDE);
  const nearby = gaussianBlur(shrink(floatImage(run, light), factor), GHOST_REACH_CELLS);
  const ghosts = enlarge(nearby, factor, run).values;
  for (let at = 0; at < first.length; at++)
    ghosts[at] = clamp(first[at], 0, GHOST_GAIN * ghosts[at]);
  return ghosts;
});

/**
 * How brightly each pixel of `peak` shows, from 0 to 1. The scale is the whole run's, so narrowing
 * the time window does not brighten what is left.
 */
export function strengthOf(run: SubtractedRun, peak: FloatImage): Float32Array {
  const full = fullContrast(run);
  const black = Math.max(BLACK_SDS * run.noise, BLACK_SHARE * full);
  const ghosts = run.kind === 'subtracted' && run.hasBolus ? boneGhosts(run) : null;
  const { values } = gaussianBlur(peak, BLUR_PX);
  for (let at = 0; at < values.length; at++) {
    const share = (values[at] - (ghosts ? ghosts[at] : 0) - black) / (full - black);
    values[at] = share > 0 ? Math.min(share, 1) ** BRIGHTNESS_POWER : 0;
  }
  return values;
}

import {
  enlarge,
  extremesOfFrames,
  floatImage,
  gaussianBlur,
  meanOfFrames,
  sampleBilinear,
  shrink,
  unpack,
  type FloatImage,
} from '../../image';
import { percentile } from '../../math';
import type { SubtractedRun } from '../../run';
import { evidenceOf, type Ridges } from '../detect/ridges';
import type { Scale } from '../detect/scale-space';
import type { Track } from '../detect/tracks';
import { forEachNearTrack } from '../disc';

/** The images from which a pixel's features are read. */
export interface Context {
  filling: FloatImage;
  scales: readonly Scale[];
  /** The contrast that counts as 1, so that features do not depend on the run's grey scale. */
  unit: number;
  /** The first, the last, the mean and the emptiest frame, lightly blurred. Bone shows in all. */
  phases: FloatImage[];
  /** How far the surroundings go below 0, which iodine cannot do and shifted bone does. */
  negative: FloatImage;
  /** For each pixel: its distance outside the nearest track's wall, and which track that is. */
  wallPx: Float32Array;
  nearest: Int32Array;
  /** For each track, what it is like as a whole. */
  trackFeatures: number[][];
  /** 1 within the tracks that stand out of the noise. */
  inside: Float32Array;
  /** The share of the surroundings that is vessel. */
  crowding: FloatImage;
  hasTime: boolean;
}

/** Tracks are known to pixels this far outside their walls. */
const TRACK_REACH_PX = 4;
/** The unit is this share of the densest vessels' contrast: about a faint twig's. */
const UNIT_SHARE = 0.03;
/** A run ends filled if its last frame keeps this share of the vessels' contrast. */
const FILLED_SHARE = 0.4;
const PHASE_BLUR_PX = 0.9;
/** Surroundings are averaged on a grid this much coarser. */
const COARSE = 4;

export function buildContext(
  run: SubtractedRun,
  filling: FloatImage,
  scales: readonly Scale[],
  { vessels, faint }: Ridges,
): Context {
  const unit = UNIT_SHARE * Math.max(percentile(filling.values, 0.997), run.noise);
  const hasTime = run.frames.length > 1 && endsFilled(run, filling, vessels);
  const phases = hasTime
    ? phasesOf(run).map((values) => gaussianBlur(floatImage(run, values), PHASE_BLUR_PX))
    : new Array<FloatImage>(4).fill(gaussianBlur(filling, PHASE_BLUR_PX));
  const around = (values: Float32Array, sigmaPx: number): FloatImage =>
    enlarge(gaussianBlur(shrink(floatImage(run, values), COARSE), sigmaPx / COARSE), COARSE, run);
  const negative = around(
    phases[2].values.map((value) => Math.max(-value, 0)),
    5,
  );

  const tracks = [...vessels, ...faint];
  const wallPx = new Float32Array(filling.values.length).fill(TRACK_REACH_PX);
  const nearest = new Int32Array(wallPx.length).fill(-1);
  const inside = new Float32Array(wallPx.length);
  tracks.forEach((track, i) =>
    forEachNearTrack(run, track, TRACK_REACH_PX, (at, distancePx, radiusPx) => {
      if (i < vessels.length && distancePx < radiusPx) inside[at] = 1;
      if (distancePx - radiusPx >= wallPx[at]) return;
      wallPx[at] = distancePx - radiusPx;
      nearest[at] = i;
    }),
  );
  const crowding = around(inside, 24);

  const trackFeatures = tracks.map((track) => {
    const mean = (valueOf: (point: (typeof track)[number]) => number): number =>
      track.reduce((sum, point) => sum + valueOf(point), 0) / track.length;
    const meanIn = ({ values, columns }: FloatImage): number =>
      mean(({ x, y }) => values[Math.round(y) * columns + Math.round(x)] ?? 0);
    return [
      Math.asinh(evidenceOf(track)),
      Math.log(mean(({ radiusPx }) => radiusPx)),
      meanIn(crowding),
      ...[mean(({ height }) => height), ...[filling, negative, phases[3]].map(meanIn)].map(
        (value) => Math.asinh(value / unit),
      ),
    ];
  });
  return {
    filling,
    scales,
    unit,
    phases,
    negative,
    wallPx,
    nearest,
    trackFeatures,
    inside,
    crowding,
    hasTime,
  };
}

function phasesOf({ frames }: SubtractedRun): Float32Array[] {
  const [first, last] = [0, frames.length - 1].map((at) => unpack(frames[at]).values);
  return [first, last, meanOfFrames(frames), extremesOfFrames(frames).lowest];
}

/** The model knows only runs that stop in the arterial phase. Any other is shown to it as a still. */
function endsFilled(run: SubtractedRun, filling: FloatImage, vessels: readonly Track[]): boolean {
  const total = (image: FloatImage): number =>
    vessels.flat().reduce((sum, { x, y }) => sum + sampleBilinear(image, x, y), 0);
  const last = unpack(run.frames[run.frames.length - 1]);
  return run.hasBolus && total(last) > FILLED_SHARE * total(filling);
}

import {
  difference,
  dilate,
  extremesOfFrames,
  floatImage,
  gaussianBlur,
  mixFrames,
  type FloatImage,
} from '../../image';
import { median, percentile } from '../../math';
import type { Courses } from './course-fit';
import { tailsOf } from './overview';

/** An edge is expected to be this many times as strong as the plain ones within this share of the image. */
const EDGE_PER_PLAIN = 2.5;
const REACH_SHARE = 0.015;

/**
 * A last frame that is hardly more dark than light holds no vessels, so edges may be expected
 * everywhere. In any other run that would erase the faint veins, which stay to its end.
 */
const EMPTIED = { tailShare: 0.02, darkToLight: 1.5, usualEdges: 8 };

/** Where vessels stay, fainter pixels are no edges: to take out their noise would lower every later threshold. */
const FAINTEST_EDGE_NOISES = 2;

/** Sharpening gives a vessel a light rim too, but one far weaker than the vessel within this share of the image. */
const RIM = { reachShare: 0.012, darkToLight: 3 };

/** Between these scales, noise has averaged out and a stain does not show. */
const EDGE_SCALES_PX = { fine: 1, coarse: 6 };

/** A pixel holds bone alone if the courses leave this share of its energy, and this many times the usual rest. */
const MOST_REST_SHARE = 0.04;
const MOST_USUAL_RESTS = 2;

/** A trunk that stays full may follow the courses, but is far darker than this share of the image is light. */
const LIGHTEST_SHARE = 0.002;
const MOST_DARK_TO_LIGHT = 2;

/**
 * How strong an edge of bone each pixel may hold, squared. It is told by the plain edges nearby:
 * the light ones, which iodine cannot make, and the dark ones that follow the `courses` alone.
 */
export function edgeVariances(
  frames: readonly FloatImage[],
  courses: Courses,
  noise: number,
): Float32Array {
  const [size] = frames;
  const sidePx = Math.max(size.rows, size.columns);
  const smooth = frames.map((frame) => gaussianBlur(frame, EDGE_SCALES_PX.fine));
  const { lowest, highest } = extremesOfFrames(smooth.map(({ values }) => values));
  const darkNearby = dilate(floatImage(size, highest), Math.ceil(RIM.reachShare * sidePx)).values;
  const lightness = lowest.map((value, at) =>
    darkNearby[at] < -RIM.darkToLight * value ? -value : 0,
  );
  const darkest = MOST_DARK_TO_LIGHT * percentile(lightness, 1 - LIGHTEST_SHARE);

  const plain = energyOfFollowers(smooth, courses).map((energy, at) =>
    highest[at] < darkest ? energy : 0,
  );
  const fitted = energyOf(
    mixFrames(
      smooth.map(({ values }) => values),
      courses,
    ),
  );
  for (let at = 0; at < plain.length; at++) if (lightness[at] > highest[at]) plain[at] = fitted[at];
  const last = tailsOf(smooth[smooth.length - 1], EMPTIED.tailShare);
  const emptied = last.above < EMPTIED.darkToLight * last.below;
  const faintest = emptied ? 0 : FAINTEST_EDGE_NOISES * noise;
  const edges = plain.map((energy, at) =>
    Math.max(highest[at], -lowest[at]) < faintest ? 0 : energy,
  );
  const near = gaussianBlur(floatImage(size, edges), REACH_SHARE * sidePx).values;
  const usual = emptied ? EMPTIED.usualEdges * median(near) : 0;
  return near.map((variance) => EDGE_PER_PLAIN ** 2 * (variance + usual));
}

/** The energy of each edge whose curve is a sum of the courses, and 0 elsewhere. */
function energyOfFollowers(smooth: readonly FloatImage[], courses: Courses): Float32Array {
  const edges = smooth.map(
    (frame) => difference(frame, gaussianBlur(frame, EDGE_SCALES_PX.coarse).values).values,
  );
  const fitted = energyOf(mixFrames(edges, courses));
  const rests = energyOf(edges).map((energy, at) => energy - fitted[at]);
  const usual = MOST_USUAL_RESTS * median(rests);
  return fitted.map((energy, at) =>
    energy > usual && rests[at] < usual + MOST_REST_SHARE * energy ? energy : 0,
  );
}

function energyOf(images: readonly Float32Array[]): Float32Array {
  const sum = new Float32Array(images[0].length);
  for (const values of images) for (let at = 0; at < sum.length; at++) sum[at] += values[at] ** 2;
  return sum;
}

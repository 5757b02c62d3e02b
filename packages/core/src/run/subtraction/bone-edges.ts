import {
  factorToFit,
  floatImage,
  gaussianBlur,
  shrink,
  unpack,
  type FloatImage,
  type PackedImage,
} from '../../image';
import { CourseFit, type Courses } from './course-fit';
import { edgeVariances } from './edge-variances';
import { noiseOfFrame, usualNoise } from './noise';

/** Which frames hold iodine is judged on a copy of this size, in which noise has averaged out. */
const WORKING_SIDE_PX = 400;
const ROUNDS = 4;

/** What is left above the edges is iodine. It is smoothed so, and then spread so over a vessel's sharpened rim. */
const IODINE_BLUR_PX = 0.7;
const IODINE_SPREAD_PX = 1;

/** Unlike noise, iodine does not average out: it lasts for about this share of the frames. */
const IODINE_FRAMES_SHARE = 0.5;

/**
 * Gives a function that makes a frame without the edges that moved bone has left in it. Each
 * pixel's edge is a sum of the `courses`, fitted to the frames in which no iodine lies on it. Where
 * there are no such frames, no more is taken than the plain edges nearby make likely.
 */
export function boneEdgeRemover(
  frames: readonly PackedImage[],
  courses: Courses,
): (frame: number) => FloatImage {
  const [size] = frames;
  const factor = factorToFit(size, WORKING_SIDE_PX);
  const small = frames.map((frame) => shrink(frame, factor));
  const { fit, weights } = weighFrames(small, courses);

  const cellOf = new Int32Array(size.levels.length);
  for (let y = 0, at = 0; y < size.rows; y++) {
    const start = Math.floor(y / factor) * small[0].columns;
    for (let x = 0; x < size.columns; x++) cellOf[at++] = start + Math.floor(x / factor);
  }
  const strengths = fit.strengths(cellOf, weights, (frame) => unpack(frames[frame]).values);
  return (frame) => withoutEdges(unpack(frames[frame]), strengths, courses, frame);
}

/** In place. */
function withoutEdges(
  image: FloatImage,
  strengths: readonly Float32Array[],
  courses: Courses,
  frame: number,
): FloatImage {
  const { values } = image;
  strengths.forEach((strength, course) => {
    const share = courses[course][frame];
    for (let at = 0; at < values.length; at++) values[at] -= share * strength[at];
  });
  return image;
}

interface Weighing {
  fit: CourseFit;
  /** For each frame, how far each pixel is free of iodine. */
  weights: Float32Array[];
}

/** The edges and the iodine are found by turns, each from what the other leaves. */
function weighFrames(frames: readonly FloatImage[], courses: Courses): Weighing {
  const noise = Math.max(usualNoise(frames, noiseOfFrame), LEAST_NOISE);
  const priors = edgeVariances(frames, courses, noise).map(
    (variance) => 1 / (variance + LEAST_NOISE ** 2),
  );
  const cells = Int32Array.from(priors.keys());
  const lasting = IODINE_FRAMES_SHARE * frames.length;
  let strengths: Float32Array[] = [];
  for (let round = 1; ; round++) {
    const weights = frames.map((frame, at) => {
      const rest = withoutEdges(floatImage(frame, frame.values.slice()), strengths, courses, at);
      return weightsOf(rest, noise, lasting);
    });
    const fit = new CourseFit(courses, weights, priors);
    if (round === ROUNDS) return { fit, weights };
    strengths = fit.strengths(cells, weights, (at) => frames[at].values);
  }
}

/** Keeps the weights of an image without noise finite. */
const LEAST_NOISE = 1e-4;

function weightsOf(rest: FloatImage, noise: number, lasting: number): Float32Array {
  const iodine = gaussianBlur(rest, IODINE_BLUR_PX);
  const { values } = iodine;
  for (let at = 0; at < values.length; at++) values[at] = values[at] > 0 ? values[at] ** 2 : 0;
  const weights = gaussianBlur(iodine, IODINE_SPREAD_PX).values;
  for (let at = 0; at < weights.length; at++)
    weights[at] = 1 / (noise ** 2 + lasting * weights[at]);
  return weights;
}

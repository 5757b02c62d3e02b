import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import {
  blurKnown,
  difference,
  dilate,
  extremesOfFrames,
  floatImage,
  type FloatImage,
} from '../../image';
import { spreadItems } from '../../math';
import { noiseOfFrame, usualNoise } from './noise';

/** An edge is what stands out from its surroundings over this many pixels of an overview. A stain does not. */
const EDGE_SIGMA_PX = 3;

/** Noise alone makes no pixel this light. */
const LIGHT_SDS = 4;

/** Sharpening gives a vessel a light rim too, but one far weaker than the vessel within this reach. */
const RIM_REACH_PX = 3;
const MOST_DARK_TO_LIGHT = 2;

/** With fewer light pixels, there is no bone to speak of. */
const LEAST_LIGHT_SHARE = 0.002;
const MOST_SAMPLES = 2000;

/** A head moves along two axes and turns. */
const MOST_COURSES = 3;

/** With fewer frames than this beyond the courses' number, vessels follow them by chance, and would be erased. */
const LEAST_SPARE_FRAMES = 8;

/** A course counts if it holds this share of the first one's energy, and this many times the noise's. */
const LEAST_ENERGY_SHARE = 0.02;
const LEAST_ENERGY_NOISES = 4;

/**
 * How the edges of moved bone wax and wane over a stored subtraction: orthonormal curves with a
 * value for each frame. They are read where the frames get lighter, which iodine cannot make them.
 * None if the head lay still, or the run is too short to tell.
 */
export function findMotionCourses(overviews: readonly FloatImage[]): number[][] {
  if (overviews.length <= LEAST_SPARE_FRAMES) return [];
  const [size] = overviews;
  const edges = overviews.map(
    (overview) => difference(overview, blurKnown(overview, EDGE_SIGMA_PX).values).values,
  );
  const noise = usualNoise(overviews, noiseOfFrame);
  const { lowest, highest } = extremesOfFrames(overviews.map(({ values }) => values));
  const lowestEdge = extremesOfFrames(edges).lowest;
  const darkNearby = dilate(floatImage(size, highest), RIM_REACH_PX).values;
  const light = [...lowest.keys()].filter(
    (at) =>
      -Math.max(lowest[at], lowestEdge[at]) > LIGHT_SDS * noise &&
      darkNearby[at] < MOST_DARK_TO_LIGHT * -lowest[at] &&
      edges.every((values) => !Number.isNaN(values[at])),
  );
  if (light.length <= LEAST_LIGHT_SHARE * lowest.length) return [];

  const curves = new Matrix(
    spreadItems(light, MOST_SAMPLES).map((at) => edges.map((values) => values[at])),
  );
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(
    curves.transpose().mmul(curves),
    { assumeSymmetric: true },
  );
  const energies = realEigenvalues.reverse();
  const least = Math.max(
    LEAST_ENERGY_SHARE * energies[0],
    LEAST_ENERGY_NOISES * curves.rows * noise ** 2,
  );
  return eigenvectorMatrix
    .transpose()
    .to2DArray()
    .reverse()
    .slice(0, Math.min(MOST_COURSES, overviews.length - LEAST_SPARE_FRAMES))
    .filter((_, at) => energies[at] > least);
}

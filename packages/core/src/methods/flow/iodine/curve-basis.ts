import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { spreadIndices } from '../../../math';
import { valuesAt, weightedProducts } from '../../../image';
import type { RectifiedRun } from './rectify';

/** A few numbers that hold all that a time curve says about arrivals, each with noise of 1, strongest first. */
export interface CurveBasis {
  rank: number;
  /** Rank by frames: from a curve to those numbers. */
  compress: number[][];
  /** Frames by frames: from a curve to one whose noise is white. */
  whiten: number[][];
  /** Layers by rank: each layer's curve in those numbers. */
  layerCurves: Float64Array;
}

const NOISE_SAMPLES = 6000;
/** No mixture of frames is trusted to be quieter than this share of the mean variance. */
const LEAST_VARIANCE_SHARE = 0.1;
/** A weaker component of the curves, against the strongest, is lost in the errors of learning them. */
const WEAKEST_COMPONENT = 0.02;
const MOST_RANK = 12;
/** The other components are left to show which curves no bolus could make. */
const MOST_RANK_SHARE = 0.55;

/**
 * The noise is measured across the frames of clear pixels, so it takes in what they share: the
 * mask's own noise, and what is left of the head's motion.
 */
export function createBasis(
  run: RectifiedRun,
  clear: Uint8Array,
  curves: number[][],
  leastNoise: number,
): CurveBasis {
  const whiten = whitening(run, clear, leastNoise);
  const white = new Matrix(curves).mmul(whiten);
  const { realEigenvalues, eigenvectorMatrix } = decompose(white.transpose().mmul(white));
  const strongest = Math.max(...realEigenvalues);
  const kept = realEigenvalues
    .flatMap((value, index) => (value > WEAKEST_COMPONENT ** 2 * strongest ? [index] : []))
    .reverse()
    .slice(0, Math.min(MOST_RANK, Math.ceil(MOST_RANK_SHARE * run.frames.length)));
  const components = eigenvectorMatrix.subMatrixColumn(kept);
  return {
    rank: kept.length,
    compress: whiten.mmul(components).transpose().to2DArray(),
    whiten: whiten.to2DArray(),
    layerCurves: Float64Array.from(white.mmul(components).to1DArray()),
  };
}

/** Eigenvalues ascend. */
const decompose = (symmetric: Matrix): EigenvalueDecomposition =>
  new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });

function whitening({ frames }: RectifiedRun, clear: Uint8Array, leastNoise: number): Matrix {
  const count = frames.length;
  const pixels = spreadIndices(clear.length, NOISE_SAMPLES).filter((at) => clear[at]);
  const samples = frames.map((frame) => valuesAt(frame, pixels));
  const evenly = new Float32Array(pixels.length).fill(1 / pixels.length);
  const covariance = new Matrix(weightedProducts(samples, evenly));
  const least = Math.max((LEAST_VARIANCE_SHARE * covariance.trace()) / count, leastNoise ** 2);
  const { realEigenvalues, eigenvectorMatrix } = decompose(covariance);
  const scales = realEigenvalues.map((variance) => Math.max(variance, least) ** -0.5);
  return eigenvectorMatrix.clone().mulRowVector(scales);
}

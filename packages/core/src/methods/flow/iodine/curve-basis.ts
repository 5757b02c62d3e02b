import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { spreadIndices } from '../../../math';
import { valuesAt, weightedProducts } from '../../../image';
import type { RectifiedRun } from './rectify';
import { CURVE_BASIS } from '../tuning';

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
    .flatMap((value, index) =>
      value > CURVE_BASIS.weakestComponent ** 2 * strongest ? [index] : [],
    )
    .reverse()
    .slice(
      0,
      Math.min(CURVE_BASIS.mostRank, Math.ceil(CURVE_BASIS.mostRankShare * run.frames.length)),
    );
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
  const pixels = spreadIndices(clear.length, CURVE_BASIS.noiseSamples).filter((at) => clear[at]);
  const samples = frames.map((frame) => valuesAt(frame, pixels));
  const evenly = new Float32Array(pixels.length).fill(1 / pixels.length);
  const covariance = new Matrix(weightedProducts(samples, evenly));
  const least = Math.max(
    (CURVE_BASIS.leastVarianceShare * covariance.trace()) / count,
    leastNoise ** 2,
  );
  const { realEigenvalues, eigenvectorMatrix } = decompose(covariance);
  const scales = realEigenvalues.map((variance) => Math.max(variance, least) ** -0.5);
  return eigenvectorMatrix.clone().mulRowVector(scales);
}

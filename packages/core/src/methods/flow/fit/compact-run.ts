import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { mmPerPixelAt, project, type ImageSize, type View } from '../../../geometry';
import { floatImage, gaussianBlur, mixFrames, sampleFrames, shifted, shrink } from '../../../image';
import { percentiles, spreadItems } from '../../../math';
import type { TimedPlane } from '../../../calibrate';
import type { Scales } from '../scales';
import type { Bead } from '../strand';
import { COMPACT_RUN } from '../tuning';

/** A run at the voxels' size, with each pixel's time curve reduced to a few numbers. */
export interface CompactRun extends ImageSize {
  view: View;
  /** How many of the view's pixels one of these spans. */
  factor: number;
  /** Orthonormal time curves, each with a value for every frame. */
  basis: number[][];
  /** For each of those curves, every pixel's share of it. */
  images: Float32Array[];
}

/** The kernels keep each pixel's shares together, in whole quads. */
export const strideOf = ({ basis }: CompactRun): number => 4 * Math.ceil(basis.length / 4);

export function compactRun(plane: TimedPlane, beads: readonly Bead[], scales: Scales): CompactRun {
  const { subtracted } = plane;
  const mmPerPixel = mmPerPixelAt(plane.view, beads[0].position);
  const factor = Math.max(1, Math.round(scales.voxelMm / mmPerPixel - 0.2));
  const present = COMPACT_RUN.detectorVariance + (factor ** 2 - 1) / 12;
  const addedPx = Math.sqrt(Math.max(0, (scales.blurMm / mmPerPixel) ** 2 - present)) / factor;
  const frames = subtracted.frames.map((frame, index) => {
    const { x, y } = subtracted.shifts[index];
    const small = shrink(frame, factor);
    const isStill = Math.hypot(x, y) < COMPACT_RUN.leastShiftPx * factor;
    return isStill ? small : shifted(small, { x: x / factor, y: y / factor });
  });
  const { rows, columns } = frames[0];
  const basis = mainCurves(plane, beads);
  const images = mixFrames(
    frames.map(({ values }) => values),
    basis,
  ).map((mixed) => gaussianBlur(floatImage(frames[0], mixed), addedPx).values);
  return { view: plane.view, factor, rows, columns, basis, images };
}

/** The principal components of the time curves under the beads. */
function mainCurves({ subtracted, view }: TimedPlane, beads: readonly Bead[]): number[][] {
  const { frames } = subtracted;
  const curves = new Matrix(
    spreadItems(beads, COMPACT_RUN.mostSamples).map(({ position }) => {
      const { x, y } = project(view, position);
      const curve = sampleFrames(frames, x, y);
      const size = Math.hypot(...curve) + subtracted.noise * frames.length;
      return curve.map((value) => value / size);
    }),
  );
  const { eigenvectorMatrix } = new EigenvalueDecomposition(curves.transpose().mmul(curves), {
    assumeSymmetric: true,
  });
  const arrivalsS = beads.map(({ arrivalS }) => arrivalS);
  const [firstS, lastS] = percentiles(arrivalsS, [0.002, 0.998]);
  const wanted =
    COMPACT_RUN.fewestCurves + Math.ceil((lastS - firstS) / COMPACT_RUN.secondsPerCurve);
  return eigenvectorMatrix.transpose().to2DArray().reverse().slice(0, wanted);
}

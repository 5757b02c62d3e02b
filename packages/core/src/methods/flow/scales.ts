import { mmPerPixelAt } from '../../geometry';
import { median, percentile, spreadItems } from '../../math';
import { sampleFrames } from '../../image';
import type { TimedPlane } from '../../calibrate';
import type { IodineField } from './iodine/field';
import { SCALES } from './tuning';

/** What one case sets for all that follows, in place of fixed thresholds. */
export interface Scales {
  voxelMm: number;
  /** Between beads. */
  stepMm: number;
  /** The blur that the images are brought to before beads are fitted to them. */
  blurMm: number;
  /** The least iodine per mm that the images can tell from their noise. */
  faintestPerMm: number;
  /** A first estimate of the attenuation per mm of lumen at the bolus's peak. */
  concentration: number;
}

export function scalesOf(field: IodineField, plane: TimedPlane): Scales {
  const { voxelMm, faintestPerMm } = field;
  return {
    voxelMm,
    stepMm: SCALES.stepVoxels * voxelMm,
    blurMm: SCALES.blurVoxels * voxelMm,
    faintestPerMm,
    concentration: concentrationOnLines(plane) || percentile(field.iodine, 1) / voxelMm ** 3,
  };
}

export const radiusFor = (iodinePerMm: number, concentration: number): number =>
  Math.sqrt(Math.max(0, iodinePerMm) / (Math.PI * concentration));

/** A ray through the middle of a vessel crosses its diameter. NaN without lines. */
function concentrationOnLines({ lines, subtracted, view }: TimedPlane): number {
  const points = lines.flatMap((line) => line.points);
  const radiiPx = points.map(({ radiusPx }) => radiusPx);
  const widePx = percentile(radiiPx, SCALES.wideShare);
  const wide = points.filter(({ radiusPx }) => radiusPx >= widePx);
  const estimates = spreadItems(wide, SCALES.mostPoints).map(({ x, y, radiusPx }) => {
    const peak = Math.max(...sampleFrames(subtracted.frames, x, y));
    return peak / (2 * radiusPx * mmPerPixelAt(view, [0, 0, 0]));
  });
  return Math.max(0, median(estimates));
}

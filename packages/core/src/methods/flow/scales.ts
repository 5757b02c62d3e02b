import { mmPerPixelAt } from '../../geometry';
import { median, percentile, spreadItems } from '../../math';
import { sampleFrames } from '../../image';
import type { TimedPlane } from '../../calibrate';
import type { IodineField } from './iodine/field';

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

/** Beads two blurs apart merge into a line with under 2 % of ripple. */
const STEP_VOXELS = 1.6;
const BLUR_VOXELS = 0.8;
/** Only the widest of the lines are wide enough for their width to be trusted. */
const WIDE_SHARE = 0.98;
const MOST_POINTS = 400;

export function scalesOf(field: IodineField, plane: TimedPlane): Scales {
  const { voxelMm, faintestPerMm } = field;
  return {
    voxelMm,
    stepMm: STEP_VOXELS * voxelMm,
    blurMm: BLUR_VOXELS * voxelMm,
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
  const widePx = percentile(radiiPx, WIDE_SHARE);
  const wide = points.filter(({ radiusPx }) => radiusPx >= widePx);
  const estimates = spreadItems(wide, MOST_POINTS).map(({ x, y, radiusPx }) => {
    const peak = Math.max(...sampleFrames(subtracted.frames, x, y));
    return peak / (2 * radiusPx * mmPerPixelAt(view, [0, 0, 0]));
  });
  return Math.max(0, median(estimates));
}

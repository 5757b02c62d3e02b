import { addScaled, distance, mmPerPixelAt, project, subtract, type View } from '../geometry';
import type { VesselTree } from '../vessel';

/** Iodine diluted by blood, at the bolus's peak. */
const IODINE_PER_MM = 0.085;
/** The bolus is a gamma variate of shape 3, which is at half of its peak at this share of its rise. */
const RISE_S = 1.2;
const HALF_PEAK_SHARE = 0.4646;
/** Discs this close together leave no ripple along a vessel. */
const DISC_SPACING_PX = 0.4;

/** How long before its arrival time the first trace of the bolus shows. */
export const BOLUS_LEAD_S = HALF_PEAK_SHARE * RISE_S;
/** How long after its arrival time it is at its peak. */
export const BOLUS_PEAK_S = RISE_S - BOLUS_LEAD_S;

/**
 * A short piece of vessel, as it falls on the detector. Flat discs swept along a centerline, each
 * weighted by its length in 3D, add up to the chord through the tube from any direction.
 */
export interface Disc {
  x: number;
  y: number;
  radiusPx: number;
  lengthMm: number;
  arrivalS: number;
}

/** The share of the peak concentration, this long after the arrival time. */
export function bolusAt(sinceArrivalS: number): number {
  const rise = (sinceArrivalS + BOLUS_LEAD_S) / RISE_S;
  return rise > 0 ? rise ** 3 * Math.exp(3 * (1 - rise)) : 0;
}

export function projectVessels({ nodes }: VesselTree, view: View): Disc[] {
  return nodes.flatMap((end) => {
    if (end.parent < 0) return [];
    const start = nodes[end.parent];
    const lengthMm = distance(start.position, end.position);
    const mmPerPixel = mmPerPixelAt(view, end.position);
    const count = Math.ceil(lengthMm / mmPerPixel / DISC_SPACING_PX);
    const [startS, endS] = [start.arrivalS ?? 0, end.arrivalS ?? 0];
    return Array.from({ length: count }, (_, index) => {
      const share = (index + 0.5) / count;
      return {
        ...project(view, addScaled(start.position, subtract(end.position, start.position), share)),
        radiusPx: end.radiusMm / mmPerPixel,
        lengthMm: lengthMm / count,
        arrivalS: startS + share * (endS - startS),
      };
    });
  });
}

/** Adds the iodine's log attenuation at one moment to an image. */
export function addContrast(
  image: Float32Array,
  columns: number,
  discs: readonly Disc[],
  timeS: number,
): void {
  const rows = image.length / columns;
  for (const { x, y, radiusPx, lengthMm, arrivalS } of discs) {
    const attenuation = IODINE_PER_MM * lengthMm * bolusAt(timeS - arrivalS);
    if (attenuation === 0) continue;
    // The edge fades over one pixel, which stands for the detector's blur.
    const reach = radiusPx + 0.5;
    const [firstColumn, firstRow] = [x, y].map((at) => Math.max(0, Math.ceil(at - reach)));
    const [lastColumn, lastRow] = [Math.min(columns - 1, x + reach), Math.min(rows - 1, y + reach)];
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const cover = reach - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
        if (cover > 0) image[row * columns + column] += attenuation * Math.min(1, cover);
      }
    }
  }
}

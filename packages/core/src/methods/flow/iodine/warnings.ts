import type { TimedPlane } from '../../../calibrate';
import type { Agreement } from './agreement';
import type { Layers } from './layers';
import { WARNINGS } from '../tuning';

/** `coarsenedMm` is the voxels' size if memory forced it up. */
export function warningsAbout(
  planes: readonly TimedPlane[],
  agreement: Agreement,
  layers: Layers,
  coarsenedMm: number | null,
): string[] {
  const names = planes.map(({ name }) => name).join(' and ');
  const scatterS = agreement.arrivalScatter * layers.stepS;
  const warnings: string[] = [];
  if (coarsenedMm !== null) {
    warnings.push(
      `${names} show so many vessels that they were solved with coarser voxels, of ${coarsenedMm.toFixed(2)} mm.`,
    );
  }
  if (agreement.iodineScatter > WARNINGS.mostIodineScatter) {
    warnings.push(
      `${names} differ by about ${Math.round(100 * agreement.iodineScatter)} % in the contrast that they show at the same level, so depths are less sure.`,
    );
  }
  if (scatterS > WARNINGS.mostArrivalScatterS) {
    warnings.push(
      `${names} differ by about ${scatterS.toFixed(1)} s in when the same level fills, as two injections would, so depths are less sure.`,
    );
  }
  return warnings;
}

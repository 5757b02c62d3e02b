import type { Vec3 } from '../geometry';
import type { Fit } from './align';
import { centreOfCell } from './atlas';
import { TERRITORIES, type Catalogue } from './catalogue';
import { inPatient } from './pose';

/** A cell of a territory, with the share of the artery's length that usually lies in it. */
export interface UsualPlace {
  position: Vec3;
  share: number;
}

/** Where an artery and its branches usually lie in this patient, on the fit's own side or across the midline. */
export function usualPlacesOf(
  { pose }: Pick<Fit, 'pose'>,
  { cells }: Catalogue,
  type: number,
  isAcross = false,
): UsualPlace[] {
  const own = cells[TERRITORIES.findIndex((other) => other === type)];
  const totalMm = own.reduce((sum, [, lengthMm]) => sum + lengthMm, 0);
  return own.map(([at, lengthMm]) => {
    const [x, y, z] = centreOfCell(at);
    return { position: inPatient(pose, [isAcross ? -x : x, y, z]), share: lengthMm / totalMm };
  });
}

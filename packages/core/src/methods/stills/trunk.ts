import { VESSEL_TYPE, type VesselPoint } from '../../vessel';
import { widestVessel } from '../outline';
import type { Sight } from './sight';
import type { TimedPlane } from '../../calibrate';

/** No other vessel is as wide, so even two views without timing place it surely. */
export function findTrunk(planes: readonly TimedPlane[], sights: readonly Sight[]): VesselPoint[] {
  const realigned = planes.map(({ lines }, at) => ({ lines, view: sights[at].view }));
  return widestVessel(realigned).map((station) => ({
    ...station,
    type: VESSEL_TYPE.unknown,
    arrivalS: null,
  }));
}

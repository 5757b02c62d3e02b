import { distance, type Vec3 } from '../../geometry';
import { meanOver, runsOf } from '../../math';
import { VESSEL_TYPE, type VesselPoint } from '../../vessel';
import { widestVessel } from '../outline';
import type { Sight } from './sight';
import type { TimedPlane } from '../../calibrate';

/** Courses that run in this share of the trunk are the trunk. */
const FOLLOWED_SHARE = 0.9;

/** No other vessel is as wide, so even two views without timing place it surely. */
export function findTrunk(planes: readonly TimedPlane[], sights: readonly Sight[]): VesselPoint[] {
  const realigned = planes.map(({ lines }, at) => ({ lines, view: sights[at].view }));
  return widestVessel(realigned).map((station) => ({
    ...station,
    type: VESSEL_TYPE.unknown,
    arrivalS: null,
  }));
}

/** Each place is drawn once. Courses that follow all of the trunk know its forks better; others yield to it. */
export function shareTrunk(
  trunk: VesselPoint[],
  courses: (readonly Vec3[])[],
): { trunk: VesselPoint[]; courses: (readonly Vec3[])[] } {
  const points = courses.flat();
  const followed = meanOver(trunk, ({ position, radiusMm }) =>
    Number(points.some((point) => distance(point, position) < radiusMm)),
  );
  if (followed > FOLLOWED_SHARE) return { trunk: [], courses };
  const isApart = (point: Vec3): boolean =>
    trunk.every(({ position, radiusMm }) => distance(position, point) > radiusMm);
  const apart = courses.flatMap((course) => runsOf(course, isApart));
  return { trunk, courses: apart.filter(({ length }) => length > 1) };
}

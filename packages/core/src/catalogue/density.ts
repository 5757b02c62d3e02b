import { VESSEL_TYPE } from '../vessel';
import type { Pose } from './pose';
import type { Sample } from './samples';
import { EARLY_REACH_MM, type Territory } from './territory';

/** Per mm3: the density of vessels that belong to no territory. */
export const STRAY_DENSITY = 4e-8;
/** In an early frame, what lies beyond its reach is this much rarer. */
const LATE_SHARE = 0.05;

interface Layout {
  own: readonly Territory[];
  across: readonly Territory[];
  isEarly?: true;
}

const flow: [number, number, number] = [0.5, 0.5, 0.5];

/** The mean logarithm of the density at the samples, as they lie in the patient. It allocates nothing for each. */
export function logDensityOf(
  samples: readonly Sample[],
  pose: Pose,
  { own, across, isEarly }: Layout,
  isLabelled = false,
): number {
  const territories = [...own, ...across];
  const totalMm = territories.reduce(
    (sum, { lengthMm, earlyMm }) => sum + (isEarly ? earlyMm : lengthMm),
    0,
  );
  const { zoom, centre, shift } = pose;
  const turn = [...pose.axes[0], ...pose.axes[1], ...pose.axes[2]];
  const perMm = zoom ** 3 / totalMm;
  let sum = 0;
  for (const { position, direction, type } of samples) {
    const u = zoom * (position[0] - centre[0]);
    const v = zoom * (position[1] - centre[1]);
    const w = zoom * (position[2] - centre[2]);
    let x = shift[0] + turn[0] * u + turn[1] * v + turn[2] * w;
    const y = shift[1] + turn[3] * u + turn[4] * v + turn[5] * w;
    const z = shift[2] + turn[6] * u + turn[7] * v + turn[8] * w;
    for (let axis = 0; direction && axis < 3; axis++) {
      flow[axis] =
        turn[3 * axis] * direction[0] +
        turn[3 * axis + 1] * direction[1] +
        turn[3 * axis + 2] * direction[2];
    }
    let density = 0;
    for (let at = 0; at < territories.length; at++) {
      if (at === own.length) {
        x = -x;
        flow[0] = -flow[0];
      }
      const territory = territories[at];
      if (isLabelled && territory.type !== type) continue;
      const { origin } = territory;
      const isLate =
        isEarly &&
        territory.type !== VESSEL_TYPE.ica &&
        (x - origin[0]) ** 2 + (y - origin[1]) ** 2 + (z - origin[2]) ** 2 > EARLY_REACH_MM ** 2;
      density += (isLate ? LATE_SHARE : 1) * territory.densityAt(x, y, z, direction && flow);
    }
    sum += Math.log(density * perMm + STRAY_DENSITY);
  }
  return sum / samples.length;
}

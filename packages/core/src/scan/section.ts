import { addScaled, cross, scale, squareTo, type Vec3 } from '../geometry';
import type { Sampler } from './scan';
import { SECTION } from './tuning';

/** A cut across a vessel. */
export interface Section {
  position: Vec3;
  /** To where its value is halfway to the background's. */
  radiusMm: number;
  lumen: number;
  background: number;
  /** The share of the directions in which it has a wall. */
  closed: number;
}

const ANGLES = Array.from({ length: SECTION.rays }, (_, ray) => (2 * Math.PI * ray) / SECTION.rays);
const [COSINES, SINES] = [ANGLES.map(Math.cos), ANGLES.map(Math.sin)];

const middleOf = (values: Float64Array): number => values.toSorted()[values.length >> 1];

/** The section near an expected one, by rays from its middle. Null outside the scan. */
export function cutAcross(
  sample: Sampler,
  tangent: Vec3,
  expected: Omit<Section, 'closed'>,
  hasBone: boolean,
): Section | null {
  const { position, radiusMm } = expected;
  const [x, y, z] = position;
  const lumen = sample(x, y, z);
  if (Number.isNaN(lumen)) return null;
  const u = squareTo(tangent);
  const v = cross(tangent, u);
  const rays = ANGLES.map((_, ray) => addScaled(scale(u, COSINES[ray]), v, SINES[ray]));
  const reachMm = SECTION.reach.radii * radiusMm + SECTION.reach.mm;
  const ends = Float64Array.from(rays, ([dx, dy, dz]) =>
    sample(x + reachMm * dx, y + reachMm * dy, z + reachMm * dz),
  ).map((end) => (end < expected.lumen ? end : expected.background));
  const background = middleOf(ends);
  const half = (lumen + background) / 2;
  const { valleyShare, streaks } = SECTION;
  const dip =
    (lumen - background) * (valleyShare + (radiusMm > streaks.fromMm ? streaks.share : 0));
  const bone = hasBone
    ? expected.lumen + SECTION.boneShare * (expected.lumen - background)
    : Infinity;
  const stepMm = Math.max(SECTION.finestStepMm, radiusMm / SECTION.stepsPerRadius);
  const windowMm = radiusMm + SECTION.finestStepMm;

  const wallsMm = new Float64Array(SECTION.rays).fill(Infinity);
  let [mass, towardU, towardV] = [0, 0, 0];
  rays.forEach(([dx, dy, dz], ray) => {
    let [before, valley, valleyMm] = [lumen, lumen, 0];
    for (let mm = stepMm; mm <= reachMm; mm += stepMm) {
      const value = sample(x + mm * dx, y + mm * dy, z + mm * dz);
      const isPastValley = valley < lumen - dip && value > valley + dip;
      if (!(value > half && value < bone) || isPastValley) {
        const short = value <= half ? (half - value) / (before - value) : 0.5;
        wallsMm[ray] = isPastValley ? valleyMm : mm - stepMm * short;
        break;
      }
      if (value < valley) [valley, valleyMm] = [value, mm];
      const above = Math.min(value, hasBone ? expected.lumen : value) - half;
      const weight = Math.max(0, above) * mm * Math.exp(-((mm / windowMm) ** 2) / 2);
      mass += weight;
      towardU += weight * mm * COSINES[ray];
      towardV += weight * mm * SINES[ray];
      before = value;
    }
  });
  const wallMm = middleOf(wallsMm);
  const openMm = SECTION.openFrom.radii * wallMm + SECTION.openFrom.mm;
  return {
    position: addScaled(addScaled(position, u, towardU / (mass || 1)), v, towardV / (mass || 1)),
    radiusMm: Math.min(wallMm, reachMm, SECTION.widestMm),
    lumen,
    background,
    closed: wallsMm.filter((mm) => mm < openMm).length / SECTION.rays,
  };
}

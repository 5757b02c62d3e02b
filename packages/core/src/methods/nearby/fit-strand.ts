import { add, normalise, subtract, tangentAlong, type Vec3 } from '../../geometry';
import { LeastSquares, runningMean, smooth, type BandMatrix } from '../../math';
import { radiiOf } from './radii';
import type { Sight } from './sight';
import { sightingsOf, type Sighting } from './sightings';
import { spaceEvenly, type Strand } from './strand';
import { FIT_STRAND, SECTION_SPACING_PX, SECTIONS_PER_SAMPLE, BEAD_SPACING_MM } from './tuning';

const DIFFERENCES = [
  { factors: [1, -2, 1], weight: 1 / (FIT_STRAND.wander.direction * BEAD_SPACING_MM ** 3) },
  { factors: [1, -3, 3, -1], weight: 1 / (FIT_STRAND.wander.curvature * BEAD_SPACING_MM ** 5) },
];
const BAND = 9;

/**
 * Moves a curve onto the sections of every frame at once. Each pulls only across the tube, by how
 * well it is measured, so at a side point the depth follows from the curve's smoothness alone.
 */
export function fitStrand(start: readonly Vec3[], sights: readonly Sight[]): Strand {
  let points = [...start];
  for (let round = 0; ; round++) {
    points = spaceEvenly(points);
    const system = systemFor(points, sights, FIT_STRAND.tolerancesPx[round]);
    const moves = system.solve();
    points = points.map((point, at) =>
      add(point, [moves[3 * at], moves[3 * at + 1], moves[3 * at + 2]]),
    );
    if (round === FIT_STRAND.tolerancesPx.length - 1)
      return measure(points, sights, system.matrix.inverse());
  }
}

const varianceOf = ({ section }: Sighting): number => section.sdPx ** 2 + FIT_STRAND.boneSdPx ** 2;

export function weightOf(sighting: Sighting, tolerancePx: number): number {
  const trust = sighting.share / (1 + (sighting.asidePx / tolerancePx) ** 2);
  return trust / (SECTIONS_PER_SAMPLE * varianceOf(sighting));
}

/** The unknowns are each point's move along x, y and z. */
export function systemFor(
  points: readonly Vec3[],
  sights: readonly Sight[],
  tolerancePx: number,
): LeastSquares {
  const system = new LeastSquares(3 * points.length, BAND);
  for (const sight of sights) {
    for (const one of sightingsOf(points, sight)) {
      system.observe(3 * one.at, one.gradient, -one.asidePx, weightOf(one, tolerancePx));
    }
  }
  points.forEach((_, at) => {
    system.observe(3 * at, tangentAlong(points, at), 0, FIT_STRAND.hold.alongMm ** -2);
    for (let axis = 0; axis < 3; axis++) {
      system.observe(3 * at + axis, [1], 0, FIT_STRAND.hold.anywhereMm ** -2);
      for (const { factors, weight } of DIFFERENCES) {
        if (at + factors.length > points.length) continue;
        let now = 0;
        for (let k = 0; k < factors.length; k++) now += factors[k] * points[at + k][axis];
        system.observe(3 * at + axis, factors, -now, weight, 3);
      }
    }
  });
  return system;
}

function measure(
  points: readonly Vec3[],
  sights: readonly Sight[],
  covariance: BandMatrix,
): Strand {
  const seen = points.map((): (Sighting & { isFresh: boolean })[] => []);
  const [misses, counts] = [points.map(() => 0), points.map(() => 0)];
  for (const sight of sights) {
    for (const one of sightingsOf(points, sight)) {
      misses[one.at] += Math.min(one.asidePx ** 2, FIT_STRAND.miss.mostPx ** 2) / varianceOf(one);
      counts[one.at]++;
      if (Math.abs(one.asidePx) > FIT_STRAND.seenPx) continue;
      seen[one.at].push({ ...one, isFresh: !sight.isClaimed[one.index] });
    }
  }
  const radii = radiiOf(seen);
  const attenuations = smooth(
    seen.map((all) => all.reduce((sum, one) => sum + attenuationOf(one), 0) / (all.length || 1)),
    seen.map((all) => all.length / sights.length),
    FIT_STRAND.evenFillingBeads ** 2,
    1,
  );
  // Where the frames miss the curve by more than their noise, its depth is that much less sure.
  const [missed, counted] = [misses, counts].map((values) =>
    runningMean(values, FIT_STRAND.miss.span),
  );
  const middleSource = sights[sights.length >> 1].view.source;
  return points.map((position, at) => {
    const depthDirection = normalise(subtract(position, middleSource));
    let variance = 0;
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        variance += depthDirection[i] * depthDirection[j] * covariance.at(3 * at + i, 3 * at + j);
      }
    }
    return {
      position,
      depthDirection,
      depthSdMm: Math.sqrt(variance * Math.max(1, missed[at] / (counted[at] || 1))),
      seen: seen[at].length / sights.length,
      fresh: seen[at].filter(({ isFresh }) => isFresh).length / sights.length,
      ...radii[at],
      attenuationPerMm: attenuations[at],
    };
  });
}

/** A ray that meets the tube at a slant runs further in it. */
function attenuationOf({ section, mmPerPixel, share }: Sighting): number {
  const sine = (share * SECTION_SPACING_PX * mmPerPixel) / BEAD_SPACING_MM;
  return (section.height * sine) / (2 * section.radiusPx * mmPerPixel);
}

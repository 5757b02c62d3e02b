import { add, normalise, subtract, tangentAlong, type Vec3 } from '../../geometry';
import { LeastSquares, runningMean, smooth, type BandMatrix } from '../../math';
import { SECTION_SPACING_PX } from './flat/section';
import { radiiOf } from './radii';
import type { Sight } from './sight';
import { SECTIONS_PER_SAMPLE, sightingsOf, type Sighting } from './sightings';
import { BEAD_SPACING_MM, spaceEvenly, type Strand } from './strand';

/** How fast a tube's direction wanders, in rad² a mm, and its curvature, in 1/mm² a mm. */
const WANDER = { direction: 0.1, curvature: 0.01 };
/** The bone that a section's fit leaves moves its axis by this much. */
const BONE_SD_PX = 0.07;
/** In each round, a section this far from the curve has half its weight. */
const TOLERANCES_PX = [1.5, 1, 0.6, 0.5, 0.4, 0.4];
/** A point is seen within this of a section's axis. */
const SEEN_PX = 0.7;
/** Misses are pooled over so many beads each way. A wider one is another tube's section. */
const MISS = { span: 6, mostPx: 1.5 };
/** Nothing else holds a point along the curve, nor a curve that lies in an epipolar plane. */
const HOLD = { alongMm: 0.3, anywhereMm: 100 };
/** What fills a tube is much the same over this many beads. */
const EVEN_FILLING_BEADS = 6;

const DIFFERENCES = [
  { factors: [1, -2, 1], weight: 1 / (WANDER.direction * BEAD_SPACING_MM ** 3) },
  { factors: [1, -3, 3, -1], weight: 1 / (WANDER.curvature * BEAD_SPACING_MM ** 5) },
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
    const system = systemFor(points, sights, TOLERANCES_PX[round]);
    const moves = system.solve();
    points = points.map((point, at) =>
      add(point, [moves[3 * at], moves[3 * at + 1], moves[3 * at + 2]]),
    );
    if (round === TOLERANCES_PX.length - 1) return measure(points, sights, system.matrix.inverse());
  }
}

const varianceOf = ({ section }: Sighting): number => section.sdPx ** 2 + BONE_SD_PX ** 2;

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
    system.observe(3 * at, tangentAlong(points, at), 0, HOLD.alongMm ** -2);
    for (let axis = 0; axis < 3; axis++) {
      system.observe(3 * at + axis, [1], 0, HOLD.anywhereMm ** -2);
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
      misses[one.at] += Math.min(one.asidePx ** 2, MISS.mostPx ** 2) / varianceOf(one);
      counts[one.at]++;
      if (Math.abs(one.asidePx) > SEEN_PX) continue;
      seen[one.at].push({ ...one, isFresh: !sight.isClaimed[one.index] });
    }
  }
  const radii = radiiOf(seen);
  const attenuations = smooth(
    seen.map((all) => all.reduce((sum, one) => sum + attenuationOf(one), 0) / (all.length || 1)),
    seen.map((all) => all.length / sights.length),
    EVEN_FILLING_BEADS ** 2,
    1,
  );
  // Where the frames miss the curve by more than their noise, its depth is that much less sure.
  const [missed, counted] = [misses, counts].map((values) => runningMean(values, MISS.span));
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

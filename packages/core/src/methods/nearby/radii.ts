import { runningMean, smooth } from '../../math';
import { type Sighting } from './sightings';
import { type Bead } from './strand';
import { RADII, SECTIONS_PER_SAMPLE, BEAD_SPACING_MM, UNSEEN_RADIUS_SD } from './tuning';

/**
 * Each point's weighted mean over the frames, each at the magnification of the point's own depth,
 * smoothed along the curve and carried across gaps.
 */
export function radiiOf(seen: readonly Sighting[][]): Pick<Bead, 'radiusMm' | 'radiusSdMm'>[] {
  const weights = seen.map(() => 0);
  const means = seen.map((sightings, at) => {
    let sum = 0;
    for (const { section, share, mmPerPixel } of sightings) {
      const weight = share / (SECTIONS_PER_SAMPLE * (section.radiusSdPx * mmPerPixel) ** 2);
      weights[at] += weight;
      sum += weight * section.radiusPx * mmPerPixel;
    }
    return weights[at] && sum / weights[at];
  });
  // A curve's slope must not run on into a gap, so gaps are first filled with straight lines.
  const filled = smooth(means, weights, 1, 1);
  const stiffness = (RADII.bendPerMm * BEAD_SPACING_MM ** 2) ** -2;
  const inGaps = stiffness / 100;
  const pooled = runningMean(weights, RADII.pooledBeads).map(
    (mean) => mean * (2 * RADII.pooledBeads + 1),
  );
  return smooth(
    filled,
    weights.map((weight) => weight || inGaps),
    stiffness,
    2,
  ).map((mm, at) => {
    const radiusMm = Math.max(RADII.thinnestMm, mm);
    return { radiusMm, radiusSdMm: Math.min(pooled[at] ** -0.5, UNSEEN_RADIUS_SD * radiusMm) };
  });
}

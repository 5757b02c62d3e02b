import { distance, PointIndex } from '../../geometry';
import { meanOver, percentile, runningMean, runsOf } from '../../math';
import type { Bead, Strand } from './strand';

/** A trunk holds at least this share of the densest vessel's iodine per mm; a catheter holds less. */
const TRUNK_SHARE = 0.3;
const DENSEST_SHARE = 0.997;
/** Iodine is averaged over so many beads each way, and a shorter strand is never a trunk. */
const TRUNK_BEADS = 5;
/** From this radius on, a lumen is wide enough to hold a second ridge. */
const WIDE_MM = 0.9;
/** Lumens overlap when they are nearer than one's radius and this share of the other's. */
const OVERLAP_SHARE = 0.7;
/** A branch that only leaves a wide vessel, or crosses it, lies in it for fewer beads. */
const FEWEST_SHADOW_BEADS = 5;

/** The beads of the widest vessels. */
export function trunkBeads(strands: readonly Strand[]): Bead[] {
  const long = strands.filter((strand) => strand.length >= TRUNK_BEADS);
  const chosen = long.length ? long : strands;
  const perMm = chosen.flatMap((strand) =>
    runningMean(
      strand.map(({ iodinePerMm }) => iodinePerMm),
      TRUNK_BEADS,
    ),
  );
  const least = TRUNK_SHARE * percentile(perMm, DENSEST_SHARE);
  return chosen.flat().filter((_, at) => perMm[at] >= least);
}

/**
 * A wide vessel that saturates the image, or fills in streams, shows as several ridges side by
 * side. The strand that carries most stays, and takes over the iodine of those in its lumen.
 */
export function withoutShadows(strands: readonly Strand[], stepMm: number): Strand[] {
  const weighed = strands.map((strand) => ({
    strand,
    weight: Math.sqrt(strand.length) * meanOver(strand, ({ iodinePerMm }) => iodinePerMm),
  }));
  const ranked = weighed.sort((a, b) => b.weight - a.weight).map(({ strand }) => strand);
  const wide: (Pick<Bead, 'position' | 'radiusMm'> & {
    bead: Bead;
    rank: number;
    index: number;
  })[] = [];
  ranked.forEach((strand, rank) =>
    strand.forEach((bead, index) => {
      const { position, radiusMm } = bead;
      if (radiusMm >= WIDE_MM) wide.push({ position, radiusMm, bead, rank, index });
    }),
  );
  const nearWide = PointIndex.of(wide, 3);
  const widestMm = wide.reduce((widest, { radiusMm }) => Math.max(widest, radiusMm), 0);
  const shadows = new Set<Bead>();
  return ranked.flatMap((strand, rank) => {
    const isCovered = ({ position, radiusMm }: Bead, index: number): boolean =>
      nearWide.near(position, widestMm + radiusMm).some((at) => {
        const other = wide[at];
        const reachMm = other.radiusMm + OVERLAP_SHARE * radiusMm;
        if (shadows.has(other.bead) || distance(other.position, position) > reachMm) return false;
        if (other.rank !== rank) return other.rank < rank && other.radiusMm > radiusMm / 2;
        // A strand may also turn round and run back beside itself.
        return other.radiusMm > radiusMm && Math.abs(other.index - index) * stepMm > 3 * reachMm;
      });
    for (const run of runsOf(strand, isCovered)) {
      if (run.length >= Math.min(FEWEST_SHADOW_BEADS, strand.length))
        run.forEach((bead) => shadows.add(bead));
    }
    return runsOf(strand, (bead) => !shadows.has(bead)).filter((run) => run.length > 1);
  });
}

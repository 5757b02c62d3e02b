import { distance, PointIndex } from '../../geometry';
import { meanOver, percentile, runningMean, runsOf } from '../../math';
import type { Bead, Strand } from './strand';
import { TRUNKS } from './tuning';

/** The beads of the widest vessels. */
export function trunkBeads(strands: readonly Strand[]): Bead[] {
  const long = strands.filter((strand) => strand.length >= TRUNKS.trunkBeads);
  const chosen = long.length ? long : strands;
  const perMm = chosen.flatMap((strand) =>
    runningMean(
      strand.map(({ iodinePerMm }) => iodinePerMm),
      TRUNKS.trunkBeads,
    ),
  );
  const least = TRUNKS.trunkShare * percentile(perMm, TRUNKS.densestShare);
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
      if (radiusMm >= TRUNKS.wideMm) wide.push({ position, radiusMm, bead, rank, index });
    }),
  );
  const nearWide = PointIndex.of(wide, 3);
  const widestMm = wide.reduce((widest, { radiusMm }) => Math.max(widest, radiusMm), 0);
  const shadows = new Set<Bead>();
  return ranked.flatMap((strand, rank) => {
    const isCovered = ({ position, radiusMm }: Bead, index: number): boolean =>
      nearWide.near(position, widestMm + radiusMm).some((at) => {
        const other = wide[at];
        const reachMm = other.radiusMm + TRUNKS.overlapShare * radiusMm;
        if (shadows.has(other.bead) || distance(other.position, position) > reachMm) return false;
        if (other.rank !== rank) return other.rank < rank && other.radiusMm > radiusMm / 2;
        // A strand may also turn round and run back beside itself.
        return other.radiusMm > radiusMm && Math.abs(other.index - index) * stepMm > 3 * reachMm;
      });
    for (const run of runsOf(strand, isCovered)) {
      if (run.length >= Math.min(TRUNKS.fewestShadowBeads, strand.length))
        run.forEach((bead) => shadows.add(bead));
    }
    return runsOf(strand, (bead) => !shadows.has(bead)).filter((run) => run.length > 1);
  });
}

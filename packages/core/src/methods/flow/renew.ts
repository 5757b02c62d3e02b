import { meanOver, runsOf } from '../../math';
import type { ImageFit } from './fit/image-fit';
import { grow } from './grow';
import { extendToSources } from './rootward';
import { respace, type Bead, type Strand } from './strand';
import { trunkBeads } from './trunks';
import type { TracedLines } from './user-evidence';
import { RENEW } from './tuning';

/**
 * Keeps the likely beads, grows them into what is then unexplained, and lets the doubtful ones
 * fill what still is. The strands that it returns are shown.
 */
export function renew(strands: readonly Strand[], fit: ImageFit, traced: TracedLines): Strand[] {
  const { faintestPerMm, stepMm } = fit.scales;
  const leastPerMm = Math.max(faintestPerMm, RENEW.fadedShare * fit.typicalPerMm);
  // A trunk has no rival that it could be a ghost of.
  const trunk = new Set(trunkBeads(strands));
  // Where the views disagree all beads are doubtful, and the better half stays.
  const leastChance = Math.min(
    RENEW.leastChance,
    meanOver(strands.flat(), ({ chance }) => chance),
  );
  const stretches = (isLikely: boolean): Strand[] =>
    strands
      .flatMap((strand) =>
        runsOf(
          strand,
          (bead) =>
            bead.iodinePerMm > leastPerMm &&
            (trunk.has(bead) || bead.isOutlined || traced.claimOf(bead) >= leastChance) ===
              isLikely,
        ),
      )
      .map((run) => respace(run, stepMm))
      .filter((run) => run.length >= RENEW.fewestBeads)
      .sort((a, b) => worthOf(b) - worthOf(a));
  const likely = stretches(true);
  fit.show(likely);
  const grown = likely.map((strand) => grow(strand, fit));
  const renewed = extendToSources(grown, fit);
  const isNeeded = (bead: Bead): boolean =>
    fit.supports(bead).every(({ unexplained }) => unexplained > RENEW.stillNeeded);
  for (const doubtful of stretches(false)) {
    for (const run of runsOf(doubtful, isNeeded)) {
      if (run.length <= RENEW.fewestBeads) continue;
      for (const bead of run) fit.add(bead);
      renewed.push(grow(run, fit));
    }
  }
  return renewed;
}

const worthOf = (strand: Strand): number =>
  strand.length * meanOver(strand, ({ chance }) => chance);

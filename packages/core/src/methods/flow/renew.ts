import { meanOver, runsOf } from '../../math';
import type { ImageFit } from './fit/image-fit';
import { grow } from './grow';
import { extendToSources } from './rootward';
import { respace, type Bead, type Strand } from './strand';
import { trunkBeads } from './trunks';
import type { TracedLines } from './user-evidence';

/** Beads less likely than this are taken out, which frees their contrast for others to grow into. */
const LEAST_CHANCE = 0.7;
/** A stretch that was taken out comes back if this share of it is still unexplained in every view. */
const STILL_NEEDED = 0.55;
/** A bead that fitting has left with this share of the usual iodine explains nothing. */
const FADED_SHARE = 0.2;
const FEWEST_BEADS = 3;

/**
 * Keeps the likely beads, grows them into what is then unexplained, and lets the doubtful ones
 * fill what still is. The strands that it returns are shown.
 */
export function renew(strands: readonly Strand[], fit: ImageFit, traced: TracedLines): Strand[] {
  const { faintestPerMm, stepMm } = fit.scales;
  const leastPerMm = Math.max(faintestPerMm, FADED_SHARE * fit.typicalPerMm);
  // A trunk has no rival that it could be a ghost of.
  const trunk = new Set(trunkBeads(strands));
  // Where the views disagree all beads are doubtful, and the better half stays.
  const leastChance = Math.min(
    LEAST_CHANCE,
    meanOver(strands.flat(), ({ chance }) => chance),
  );
  const stretches = (isLikely: boolean): Strand[] =>
    strands
      .flatMap((strand) =>
        runsOf(
          strand,
          (bead) =>
            bead.iodinePerMm > leastPerMm &&
            (trunk.has(bead) || traced.claimOf(bead) >= leastChance) === isLikely,
        ),
      )
      .map((run) => respace(run, stepMm))
      .filter((run) => run.length >= FEWEST_BEADS)
      .sort((a, b) => worthOf(b) - worthOf(a));
  const likely = stretches(true);
  fit.show(likely);
  const grown = likely.map((strand) => grow(strand, fit));
  const renewed = extendToSources(grown, fit);
  const isNeeded = (bead: Bead): boolean =>
    fit.supports(bead).every(({ unexplained }) => unexplained > STILL_NEEDED);
  for (const doubtful of stretches(false)) {
    for (const run of runsOf(doubtful, isNeeded)) {
      if (run.length <= FEWEST_BEADS) continue;
      for (const bead of run) fit.add(bead);
      renewed.push(grow(run, fit));
    }
  }
  return renewed;
}

const worthOf = (strand: Strand): number =>
  strand.length * meanOver(strand, ({ chance }) => chance);

import type { VesselTree } from '../../tree';
import type { TimedPlane } from '../timed-plane';
import { assembleTree } from './assemble';
import { beadFeatures } from './bead-features';
import { strandsOf, type Branch } from './branch';
import { ImageFit } from './fit/image-fit';
import { grow } from './grow';
import type { IodineField } from './iodine';
import { learntJudges, type Judges } from './judges';
import { linkStrands } from './link/link';
import { arteriesAndVeins, findInlet } from './phases';
import { Ridges } from './ridges';
import { scalesOf } from './scales';
import { meanOf, respace, runsOf, type Bead, type Strand } from './strand';
import { T } from './tune';

export interface ExtractionOptions {
  onProgress?(share: number): void | Promise<void>;
  judges?: Judges;
}

const ROUNDS = T('rounds', 3);
const SWEEPS = T('sweeps', 3);
/** Between rounds only likely links are made. In the end a doubtful one is better than none. */
const LEAST_LINK_CHANCE = { draft: T('draftLink', 0.25), final: T('finalLink', 0.002) };
/** Beads less likely than this are taken out, which frees their contrast for the others to grow into. */
const LEAST_BEAD_CHANCE = T('cut', 0.6);
/** A stretch that was taken out comes back if this share of it is still unexplained in every view. */
const STILL_NEEDED = T('needed', 0.55);
/** A bead that fitting has left with this share of the usual iodine explains nothing. */
const FADED_SHARE = T('fadedBead', 0.2);
const FEWEST_BEADS = 3;

/** From the field's ridges to a tree, by rounds of fitting to the images, pruning and growing. */
export async function extractTree(
  field: IodineField,
  planes: readonly TimedPlane[],
  { onProgress, judges = learntJudges() }: ExtractionOptions = {},
): Promise<{ tree: VesselTree; warnings: string[] }> {
  const scales = scalesOf(field, planes[0]);
  const ridges = new Ridges(field, scales);
  let strands = ridges.trace();
  const debug = (globalThis as any).DEBUG; debug?.(strands, 'ridges');
  const fit = new ImageFit(planes, strands, scales);

  const settle = (leastChance: number, progress: number): Branch[] => {
    fit.learn(strands, progress <= T('learnTo', 0));
    fit.refine(strands, SWEEPS);
    const [arteries, veins] = arteriesAndVeins(strands);
    const branches = [
      ...linkStrands(arteries, fit, { sense: 1, inlet: findInlet(arteries), leastChance, judges }),
      ...linkStrands(veins, fit, { sense: -1, inlet: null, leastChance, judges }),
    ];
    fit.show(strandsOf(branches));
    fit.refine(strandsOf(branches), SWEEPS);
    const features = beadFeatures(branches, fit, (bead) => ridges.iodinePerMmAt(bead), progress);
    branches.forEach(({ strand }, at) => {
      strand.forEach((bead, index) => (bead.chance = judges.bead(features[at][index], bead)));
    });
    debug?.(strandsOf(branches), 'linked');
    return branches;
  };

  for (let round = 0; round < ROUNDS; round++) {
    await onProgress?.(round / (ROUNDS + 1));
    const branches = settle(LEAST_LINK_CHANCE.draft, round / ROUNDS);
    strands = renew(strandsOf(branches), fit);
    debug?.(strands, 'renewed');
  }
  const branches = settle(LEAST_LINK_CHANCE.final, 1);
  return { tree: assembleTree(branches, fit), warnings: [] };
}

/** Keeps the likely beads, grows them into what is then unexplained, and fills in what still is. */
function renew(strands: readonly Strand[], fit: ImageFit): Strand[] {
  const stretches = (isKept: (bead: Bead) => boolean): Strand[] =>
    strands
      .flatMap((strand) => runsOf(strand, isKept))
      .filter((run) => run.length >= FEWEST_BEADS)
      .map((run) => ({ run, worth: run.length * meanOf(run, ({ chance }) => chance) }))
      .sort((a, b) => b.worth - a.worth)
      .map(({ run }) => respace(run, fit.scales.stepMm))
      .filter((run) => run.length >= FEWEST_BEADS);
  const faintestPerMm = Math.max(fit.scales.faintestPerMm, FADED_SHARE * fit.typicalPerMm);
  const likely = stretches((bead) => bead.chance >= LEAST_BEAD_CHANCE && bead.iodinePerMm > faintestPerMm);
  fit.show(likely);
  (globalThis as any).DEBUG?.(likely, 'likely');
  const renewed = likely.map((strand) => grow(strand, fit));
  (globalThis as any).DEBUG?.(renewed, 'grown');
  const isNeeded = (bead: Bead): boolean =>
    bead.iodinePerMm > faintestPerMm &&
    fit.supports(bead).every(({ unexplained }) => unexplained > STILL_NEEDED);
  for (const doubtful of stretches((bead) => bead.chance < LEAST_BEAD_CHANCE)) {
    for (const run of runsOf(doubtful, isNeeded)) {
      if (run.length <= FEWEST_BEADS) continue;
      for (const bead of run) fit.add(bead);
      renewed.push(grow(run, fit));
    }
  }
  return renewed;
}

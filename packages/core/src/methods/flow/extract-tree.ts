import { Crew, following, InputError, meanwhile, type Pool } from '../../basics';
import {
  orderArrivals,
  poolArrivals,
  stretchesOf,
  together,
  type Alternative,
  type Lesion,
  type VesselTree,
} from '../../vessel';
import type { TimedPlane } from '../../calibrate';
import { widestVessel, type OutlinedStation } from '../outline';
import { assembleNodes, radiusOf } from './assemble';
import { judgeBeads } from './bead-features';
import { ImageFit } from './fit/image-fit';
import type { IodineField } from './iodine/field';
import type { SolveOptions } from './iodine/solve-iodine';
import { learntJudges, type Judges } from './judges';
import { findSuspects, holds, lesionsAmong } from './lesions';
import { linkStrands } from './link/link';
import { withOutlinedTrunk } from './outlined-trunk';
import { arteriesAndVeins, findInlet, withoutCatheter } from './phases';
import { renew } from './renew';
import { reroute, type Rerouting } from './reroute/reroute';
import { Ridges } from './ridges';
import { scalesOf } from './scales';
import type { BeadTree, Strand } from './strand';
import { isTrunkFork } from './trunk-fork';
import { widenTrunks } from './trunk-widths';
import { trunkBeads, withoutShadows } from './trunks';
import { unfoldLoops } from './unfold-loops';
import { TracedLines } from './user-evidence';
import { EXTRACT_TREE, OUTLINED_TRUNK } from './tuning';

export interface FlowResult {
  tree: VesselTree;
  /** Sacs and tangles, which have no centerline. */
  regions: Lesion[];
  alternatives: Alternative[];
}

export const TREE_TASKS = {
  findSuspects,
  followTree: following((crew, field: IodineField, planes: readonly TimedPlane[]) =>
    growTree(field, planes, crew),
  ),
};

interface TreeOptions extends Pick<SolveOptions, 'onProgress'> {
  helper?: Pool<typeof TREE_TASKS>;
  judges?: Judges;
  /** For a first look: so many rounds of pruning and growing, no rerouting, and no lesion is looked for. */
  roughRounds?: number;
}

interface Workbench {
  fit: ImageFit;
  ridges: Ridges;
  judges: Judges;
  traced: TracedLines;
  /** Empty while the fit is trusted with the trunk. */
  outlinedTrunk: readonly OutlinedStation[];
}

/** From the field's ridges to a tree, by rounds of fitting to the images, pruning and growing. */
async function growTree(
  field: IodineField,
  planes: readonly TimedPlane[],
  crew: Crew,
  { onProgress, judges = learntJudges(), roughRounds }: TreeOptions = {},
): Promise<{ linked: BeadTree; bench: Workbench }> {
  const rounds = roughRounds ?? EXTRACT_TREE.rounds;
  const scales = scalesOf(field, planes[0]);
  const ridges = new Ridges(field, scales);
  let strands = ridges.trace();
  if (!strands.length) throw noTreeIn(planes);
  const fit = new ImageFit(planes, strands, scales, crew);
  const traced = new TracedLines(planes);
  const bench: Workbench = { fit, ridges, judges, traced, outlinedTrunk: [] };
  for (let round = 0; round < rounds; round++) {
    await onProgress?.((round + 1) / (rounds + 2));
    // Curves that are learnt again and again would take up the beads' errors.
    fit.learn(strands, round === 0);
    // The first round's fit tells how linear the runs are.
    if (round === 1 && fit.misfit > OUTLINED_TRUNK.fromMisfit)
      bench.outlinedTrunk = widestVessel(planes);
    const draft = settle(strands, round / rounds, bench);
    const renewed = renew(stretchesOf(round ? unfoldLoops(draft, fit) : draft), fit, traced);
    if (!renewed.length) throw noTreeIn(planes);
    strands = renewed;
  }
  await onProgress?.((rounds + 1) / (rounds + 2));
  fit.learn(strands, false);
  return { linked: settle(strands, 1, bench), bench };
}

/** The tree in a field, with its lesions and the rivals of its weak ways. */
export async function extractTree(
  field: IodineField,
  planes: readonly TimedPlane[],
  options: TreeOptions = {},
): Promise<FlowResult> {
  const { helper, roughRounds } = options;
  const isRough = roughRounds !== undefined;
  // Each follower grows the same tree, and shares the fitting and the judging.
  const { most, spareThreads } = EXTRACT_TREE.followers;
  const followers =
    isRough || options.judges || !helper ? 0 : Math.min(most, helper.size - spareThreads);
  const crew = Crew.withRoomFor(followers).enlist(
    helper,
    (pool, ledger) => pool.followTree(ledger, field, planes),
    followers,
  );
  const { linked, bench } = await growTree(field, planes, crew, options).finally(() =>
    crew.dismiss(),
  );
  const { fit, traced } = bench;
  const [{ tree, alternatives }, suspects] = await meanwhile(
    () => (isRough ? { tree: linked, alternatives: [] } : reroute(linked, reroutingOn(bench))),
    isRough ? null : (helper ?? TREE_TASKS).findSuspects(field, fit.calibre.concentration),
  );

  for (const bead of tree.nodes) bead.radiusMm = radiusOf(bead, fit);
  widenTrunks(tree, fit.outlines);
  const inlet = tree.nodes.at(0) ?? null;
  const regions = (suspects ? lesionsAmong(suspects, inlet, stretchesOf(tree)) : []).filter(
    (region) => !isTrunkFork(region, tree),
  );
  // Within a lesion only what leads on to other vessels is drawn, and as doubtful.
  const inLesions = tree.nodes.filter(({ position }) =>
    regions.some((region) => holds(region, position)),
  );
  for (const bead of inLesions) bead.chance = 0;
  const nodes = assembleNodes(tree, fit, traced, new Set(inLesions));
  if (!nodes.length) throw noTreeIn(planes);
  poolArrivals(nodes);
  orderArrivals(nodes);
  return { tree: { nodes }, regions, alternatives };
}

/** Fits strands that are shown, links them, fits the bridges too, and judges every bead. */
function settle(strands: readonly Strand[], progress: number, bench: Workbench): BeadTree {
  const { fit, ridges, judges, traced, outlinedTrunk } = bench;
  fit.refine(strands, EXTRACT_TREE.sweeps - 1);
  const apart = withoutShadows(strands, fit.scales.stepMm);
  const single = outlinedTrunk.length ? withOutlinedTrunk(apart, outlinedTrunk, fit) : apart;
  fit.show(single);
  fit.refine(single, 1);
  const [arteries, veins] = arteriesAndVeins(single);
  const inlet = findInlet(arteries, (bead) => fit.isAsWide(bead));
  const linking = { trunk: new Set(trunkBeads(single)), isLast: progress === 1, judges, traced };
  const tree = together([
    linkStrands(withoutCatheter(arteries, inlet), fit, { ...linking, sense: 1, inlet }),
    linkStrands(veins, fit, { ...linking, sense: -1, inlet: null }),
  ]);
  const linked = stretchesOf(tree);
  fit.show(linked);
  fit.refine(linked, EXTRACT_TREE.sweeps);
  const chances = judgeBeads(
    tree,
    fit,
    (bead) => ridges.iodinePerMmAt(bead),
    progress,
    (...asked) => judges.bead(...asked),
  );
  tree.nodes.forEach((bead, at) => (bead.chance = chances[at]));
  return tree;
}

function reroutingOn({ fit, ridges, judges }: Workbench): Rerouting {
  const judgeCourse = (course: Strand): number[] => {
    const nodes = course.map((bead, at) => ({
      ...bead,
      isOutlined: undefined,
      type: 0,
      parent: at - 1,
      linkChance: 1,
    }));
    return judgeBeads(
      { nodes },
      fit,
      (bead) => ridges.iodinePerMmAt(bead),
      1,
      (features) => judges.triedBead(features),
    );
  };
  return { fit, judgeBeads: judgeCourse, judgeWay: (...asked) => judges.way(...asked) };
}

function noTreeIn(planes: readonly TimedPlane[]): InputError {
  const names = planes.map(({ name }) => name).join(' and ');
  return new InputError(
    `${names}: no vessel could be followed in both views; check that they show one injection`,
  );
}

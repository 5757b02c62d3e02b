import { drawSacs, measureRadii, type LumenInput } from '../analysis/lumen';
import { Crew } from '../basics';
import { leadOf, type Report } from '../case';
import { labelTree, type Catalogue, type Labelled } from '../catalogue';
import type { VesselModel } from '../vessel';
import type { Helper } from './helper';
import type { Stages } from './stages';

type Vessels = Pick<VesselModel, 'tree' | 'regions'>;
export type Named = Labelled & Vessels;

/** Names a reconstructed tree, and checks its side against the one that its runs agree on. */
export function nameVessels(
  { tree, regions }: Vessels,
  catalogue: Catalogue,
  { input, runs, isUnscaled: unscaled }: Stages,
): Named {
  const sides = new Set(runs.flatMap(({ description }) => description.injectedSide ?? []));
  const arteries = new Set(runs.flatMap(({ description }) => description.injectedArtery ?? []));
  const stated = leadOf(input).injection;
  const statedSide = stated?.side ?? (sides.size === 1 ? [...sides][0] : null);
  // The catalogue knows only the brain's arteries.
  if (stated?.artery === 'external')
    return { regions, tree, injection: stated, remarks: [], warnings: [] };
  const named = labelTree(tree, catalogue, {
    unscaled,
    statedSide,
    hinted: arteries.size === 1 ? [...arteries][0] : null,
    artery: stated?.artery ?? undefined,
  });
  return { regions, ...named, injection: stated ?? named.injection };
}

/** Gives the vessels the lumen that is measured in the images, and names them. */
export async function withLumenAndNames(model: VesselModel, stages: Stages): Promise<Named> {
  const { runs, helper, isUnscaled: unscaled } = stages;
  const catalogue = await stages.catalogue();
  const name = (vessels: Vessels): Named => nameVessels(vessels, catalogue, stages);
  // Sections and sacs need two views.
  if (runs.length < 2) return name(model);
  const imagesOf = (vessels: Vessels): LumenInput => ({
    model: { ...model, ...vessels },
    placedPlanes: runs.length,
    runs: new Map(runs.map(({ description, analysis }) => [description.id, analysis.subtracted])),
    unscaled,
  });
  // Names do not depend on radii, and most trees have no sac, so helpers begin on the radii at once.
  let radii = beginRadii(imagesOf(model), helper);
  try {
    const withSacs = drawSacs(imagesOf(model));
    if (withSacs) {
      radii.drop();
      radii = beginRadii(imagesOf(withSacs), helper);
    }
    const named = name(withSacs ?? model);
    const radiiMm = await radii.finish();
    const nodes = named.tree.nodes.map((node, at) => ({ ...node, radiusMm: radiiMm[at] }));
    return { ...named, tree: { nodes } };
  } finally {
    radii.drop();
  }
}

/** Without shared memory, one helper measures them all. */
function beginRadii(
  input: LumenInput,
  helper?: Helper,
): { finish(): number[] | Promise<number[]>; drop(): void } {
  const crew = Crew.withRoomFor(helper?.size).enlist(helper, (pool, ledger) =>
    pool.followRadii(ledger, input),
  );
  const elsewhere = crew.isShared ? undefined : helper?.measureRadii(input);
  elsewhere?.catch(() => undefined);
  return { finish: () => elsewhere ?? measureRadii(input, crew), drop: () => crew.dismiss() };
}

/** What naming says against the images' orientation, as the report's question to the user. */
export function sideDoubtOf(named: Labelled | undefined): Pick<Report, 'sideDoubt'> {
  const text = named?.warnings.join(' ');
  return text ? { sideDoubt: { text, isAnswered: false } } : {};
}

import { meanwhile } from '../basics';
import { leadOf, type Report } from '../case';
import { labelTree, type Catalogue, type Labelled } from '../catalogue';
import type { VesselModel } from '../vessel';
import { HELPER_TASKS } from './helper';
import type { Stages } from './stages';

type Vessels = Pick<VesselModel, 'tree' | 'regions'>;
export type Named = Labelled & Vessels;

/** Names a reconstructed tree, and checks its side against the one that its runs agree on. */
export function nameVessels(
  { tree, regions }: Vessels,
  catalogue: Catalogue,
  { input, runs, assumeBiplane: unscaled }: Stages,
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

/** Draws each sac that the images bear out as a region, and names the vessels that are left. */
export async function withSacsAndNames(model: VesselModel, stages: Stages): Promise<Named> {
  const { runs, helper, assumeBiplane: unscaled } = stages;
  const catalogue = await stages.catalogue();
  const name = (vessels: Vessels): Named => nameVessels(vessels, catalogue, stages);
  const drawing = (helper ?? HELPER_TASKS).drawSacs({
    model,
    placedPlanes: runs.length,
    runs: new Map(runs.map(({ description, analysis }) => [description.id, analysis.subtracted])),
    unscaled,
  });
  // Most trees have no sac, so naming need not wait for the helper's answer.
  const [early, drawn] = await meanwhile(() => helper && name(model), drawing);
  return drawn ? name(drawn) : (early ?? name(model));
}

/** What naming says against the images' orientation, as the report's question to the user. */
export function sideDoubtOf(named: Labelled | undefined): Pick<Report, 'sideDoubt'> {
  const text = named?.warnings.join(' ');
  return text ? { sideDoubt: { text, isAnswered: false } } : {};
}

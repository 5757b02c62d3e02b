import type { Report } from '../case';
import { labelTree, type Catalogue, type Labelled } from '../catalogue';
import type { RunDescription } from '../run';
import type { VesselTree } from '../tree';

/** Names a reconstructed tree, and checks its side against the one that its runs agree on. */
export function nameVessels(
  tree: VesselTree,
  catalogue: Catalogue,
  runs: readonly RunDescription[],
  unscaled: boolean,
): Labelled {
  const sides = new Set(runs.flatMap(({ injectedSide }) => injectedSide ?? []));
  return labelTree(tree, catalogue, {
    unscaled,
    statedSide: sides.size === 1 ? [...sides][0] : null,
  });
}

/** What naming says against the images' orientation, as the report's question to the user. */
export function sideDoubtOf(named: Labelled | null): Pick<Report, 'sideDoubt'> {
  const text = named?.warnings.join(' ');
  return text ? { sideDoubt: { text, isAnswered: false } } : {};
}

import { distance } from '../../../geometry';
import { bestOf, meanOf } from '../../../math';
import {
  outwardShare,
  pruned,
  sumsOverSubtrees,
  SURE,
  type Body,
  type Lesion,
  type VesselModel,
  type VesselNode,
  type VesselTree,
} from '../../../vessel';
import type { Scene } from '../scene';
import { leadsOnFrom, parentRoute } from './parent';

/** The vessels with these sacs as regions. A reconstruction draws most as a stub of vessel, or not at all. */
export function withSacs(
  scene: Scene,
  sacs: readonly Body[],
): Pick<VesselModel, 'tree' | 'regions'> {
  const { nodes, regions } = scene;
  const parents = new Set(
    sacs.flatMap((sac) => parentRoute(scene, sac) ?? []).map((node) => nodes[node]),
  );
  const others = regions.filter((region) =>
    sacs.every(
      (sac) =>
        outwardShare(sac, region.centre) > 1 &&
        (region.isNidus ?? outwardShare(region, sac.centre) > 1),
    ),
  );
  return {
    tree: withoutStubs({ nodes }, sacs, parents),
    regions: [...others, ...sacs.map((sac) => regionOf(sac, scene))],
  };
}

/** What ends in a sac goes. What leads on through one is doubtful there. */
function withoutStubs(
  tree: VesselTree,
  sacs: readonly Body[],
  parents: ReadonlySet<VesselNode>,
): VesselTree {
  const isInside = tree.nodes.map(({ position }) =>
    sacs.some((sac) => outwardShare(sac, position) < 1),
  );
  const leadsIn = sumsOverSubtrees(tree, isInside.map(Number));
  const leadsToParent = sumsOverSubtrees(
    tree,
    tree.nodes.map((node, at) => Number(parents.has(node) && !isInside[at])),
  );
  const leadsOn = sacs.map((sac) => leadsOnFrom(tree, sac));
  const nodes = tree.nodes.map((node, at) =>
    isInside[at] ? { ...node, confidence: Math.min(node.confidence, SURE / 2) } : node,
  );
  return pruned(
    { nodes },
    (_, at) => !(leadsIn[at] && !leadsToParent[at] && leadsOn.some((from) => !from(at))),
  );
}

/** It fills when what was drawn in its place did, or else with the nearest vessel. */
function regionOf(sac: Body, { nodes, regions }: Scene): Lesion {
  const timesS = [...nodes, ...regions].flatMap((part) => {
    const isInside = outwardShare(sac, 'centre' in part ? part.centre : part.position) < 1;
    return isInside ? (part.arrivalS ?? []) : [];
  });
  const nearest = bestOf(nodes, ({ position }) => -distance(position, sac.centre));
  const arrivalS = timesS.length ? meanOf(timesS) : nearest.arrivalS;
  return { ...sac, filledShare: 1, arrivalS };
}

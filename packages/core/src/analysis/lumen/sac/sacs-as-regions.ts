import { distance } from '../../../geometry';
import { bestOf, meanOf } from '../../../math';
import {
  outwardShare,
  pruned,
  sumsOverSubtrees,
  SURE,
  type Lesion,
  type VesselModel,
  type VesselNode,
  type VesselTree,
} from '../../../vessel';
import { createScene, type LumenInput } from '../scene';
import type { Ellipsoid } from './ellipsoid';
import { fitSacs } from './find-sacs';
import { leadsOnFrom } from './parent';

/**
 * The vessels with each sac that the images bear out as a region, or null if there is none. A
 * reconstruction draws most sacs as a stub of vessel, and misses those in which blood lingers.
 */
export function drawSacs(input: LumenInput): Pick<VesselModel, 'tree' | 'regions'> | null {
  const scene = createScene(input);
  const fits = fitSacs(scene, []);
  if (!fits.length) return null;
  const parents = new Set(fits.flatMap(({ route }) => route.map((node) => scene.nodes[node])));
  const sacs = fits.map(({ ellipsoid }) => ellipsoid);
  const { tree, regions } = input.model;
  const others = regions.filter(({ centre }) => sacs.every((sac) => outwardShare(sac, centre) > 1));
  return {
    tree: withoutStubs(tree, sacs, parents),
    regions: [...others, ...sacs.map((sac) => regionOf(sac, input.model))],
  };
}

/** What ends in a sac goes. What leads on through one is doubtful there. */
function withoutStubs(
  tree: VesselTree,
  sacs: readonly Ellipsoid[],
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
function regionOf(sac: Ellipsoid, { tree, regions }: VesselModel): Lesion {
  const { centre, axes, halfLengthsMm } = sac;
  const timesS = [...tree.nodes, ...regions].flatMap((part) => {
    const isInside = outwardShare(sac, 'centre' in part ? part.centre : part.position) < 1;
    return isInside ? (part.arrivalS ?? []) : [];
  });
  const nearest = bestOf(tree.nodes, ({ position }) => -distance(position, centre));
  const arrivalS = timesS.length ? meanOf(timesS) : nearest.arrivalS;
  return { centre, axes, halfLengthsMm, filledShare: 1, arrivalS };
}

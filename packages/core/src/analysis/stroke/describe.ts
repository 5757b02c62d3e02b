import { distance, type Vec3 } from '../../geometry';
import { bestOf, median, round } from '../../math';
import { stepLengthsMm, titleOf, VESSEL_TYPE, wayToRoot, type VesselTree } from '../../vessel';
import type { Occlusion } from './schema';
import { isCollateral } from './territory';

/** Fewer nodes are more likely a wrong link. */
const FEWEST_COLLATERALS = 20;
/** Further down, an ACA hangs on the carotid by a wrong link. */
const OVERRUN_MM = 15;

/** At a node. Without a `name`, it has its vessel's. */
export function occlusionAt(
  tree: VesselTree,
  node: number,
  confidence: number,
  name = tree.nodes[node].naming?.name ?? null,
): Occlusion {
  const { nodes } = tree;
  const [way, stepsMm] = [wayToRoot(tree, node), stepLengthsMm(tree)];
  const tip = carotidTipOn(tree, way);
  const beyondMm = way.slice(0, tip).reduce((sum, at) => sum + stepsMm[at], 0);
  const collaterals = nodes.filter(isCollateral).flatMap(({ arrivalS }) => arrivalS ?? []);
  const delayS = median(collaterals) - (nodes[node].arrivalS ?? NaN);
  const [x, y, z] = nodes[node].position.map((mm) => round(mm, 2));
  return {
    position: [x, y, z],
    name,
    side: way.map((at) => nodes[at].naming?.side).find(Boolean) ?? null,
    confidence,
    ...(tip >= 0 && name !== 'ICA' && { beyondCarotidMm: round(beyondMm, 1) }),
    ...(collaterals.length >= FEWEST_COLLATERALS &&
      delayS > 0 && { collateralDelayS: round(delayS, 2) }),
  };
}

/** Its place on a way to the root, or -1. The carotid's name may run on into a stump, so the ACA's origin counts first. */
function carotidTipOn({ nodes }: VesselTree, way: readonly number[]): number {
  const named = way.findIndex((at) => nodes[at].type === VESSEL_TYPE.ica);
  const origins = nodes.flatMap(({ type, parent }) => (type === VESSEL_TYPE.aca ? parent : []));
  const fork = way.findIndex(
    (at) =>
      nodes[at].type === VESSEL_TYPE.ica &&
      origins.includes(at) &&
      distance(nodes[at].position, nodes[way[named]].position) < OVERRUN_MM,
  );
  return Math.max(named, fork);
}

/** One that the user has marked. */
export function occlusionNear(tree: VesselTree, place: Vec3): Occlusion {
  const node = bestOf([...tree.nodes.keys()], (at) => -distance(tree.nodes[at].position, place));
  return occlusionAt(tree, node, 1);
}

/** As in "Right M1 cut off, 15 mm from the carotid's tip". An unscaled result gives no distance. */
export function occlusionText(
  { name, side, beyondCarotidMm }: Occlusion,
  isScaled: boolean,
): string {
  const vessel = name ? titleOf({ name, side }) : 'An artery';
  const mm = isScaled && beyondCarotidMm !== undefined ? Math.round(beyondCarotidMm) : null;
  if (mm === null) return `${vessel} cut off`;
  return `${vessel} cut off, ${mm ? `${mm} mm from` : 'at'} the carotid's tip`;
}

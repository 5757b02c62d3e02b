import { median } from '../../math';
import { sumsOverSubtrees, type Lesion } from '../../vessel';
import { holds } from './lesions';
import type { BeadTree } from './strand';
import { TRUNK_FORK } from './tuning';

/**
 * In a saturated image the carotid's end, with its forks and perforators, smears into what looks like
 * a tangle, and a stump as wide as the carotid into what looks like a sac.
 */
export function isTrunkFork(region: Lesion, tree: BeadTree): boolean {
  const { nodes } = tree;
  const outlinedMm = median(
    nodes.flatMap(({ isOutlined, radiusMm }) => (isOutlined ? radiusMm : [])),
  );
  if (region.filledShare === 1) return region.halfLengthsMm[0] < TRUNK_FORK.widthShare * outlinedMm;
  const fed = sumsOverSubtrees(
    tree,
    nodes.map(() => 1),
  );
  return nodes.some(
    ({ position }, at) => fed[at] > TRUNK_FORK.fedShare * nodes.length && holds(region, position),
  );
}

import { median, sumOf } from '../../math';
import { meanRadiusMm, stepLengthsMm, sumsOverSubtrees, type Lesion } from '../../vessel';
import { holds } from './lesions';
import { ballMm3 } from './lumps';
import type { BeadTree } from './strand';
import { TRUNK_FORK } from './tuning';

/**
 * In a saturated image the carotid's end, with its forks and perforators, smears into what looks like
 * a tangle, as do two trunks side by side, and a stump as wide as the carotid into what looks like a sac.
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
  const stepsMm = stepLengthsMm(tree);
  const feeding = (share: number): number[] =>
    [...nodes.keys()].filter(
      (at) => fed[at] > share * nodes.length && holds(region, nodes[at].position),
    );
  if (feeding(TRUNK_FORK.fedShare).length) return true;
  const throughMm3 = sumOf(
    feeding(TRUNK_FORK.through.fedShare).map(
      (at) => Math.PI * nodes[at].radiusMm ** 2 * stepsMm[at],
    ),
  );
  const lumenMm3 = region.filledShare * ballMm3(meanRadiusMm(region));
  return outlinedMm > 0 && throughMm3 > TRUNK_FORK.through.lumenShare * lumenMm3;
}

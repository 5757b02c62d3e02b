import { distance, PointIndex, type Vec3 } from '../geometry';
import { bestOf } from '../math';
import { wayToRoot, type VesselModel } from '../vessel';

/** One of a model's alternatives, between two nodes of its tree as it is now. */
export interface Choice {
  branch: number;
  to: number;
  /** What lies between them, along the flow. */
  via: Vec3[];
  chance: number;
}

/** An alternative starts and ends on a node. A correction may have laid that anew, a little aside. */
const REACH_MM = 1;

/** Those that the tree still has both ends of, the likeliest first. */
export function choicesIn({
  tree,
  alternatives = [],
}: Pick<VesselModel, 'tree' | 'alternatives'>): Choice[] {
  const index = PointIndex.of(tree.nodes, REACH_MM);
  const nodeAt = (end: Vec3): number => {
    const near = index.near(end, REACH_MM);
    return near.length ? bestOf(near, (at) => -distance(tree.nodes[at].position, end)) : -1;
  };
  return alternatives
    .flatMap(({ course, chance }) => {
      const [to, branch] = [course[0], course[course.length - 1]].map(nodeAt);
      const isOpen = to >= 0 && branch >= 0 && !wayToRoot(tree, to).includes(branch);
      return isOpen ? { branch, to, via: course.slice(1, -1), chance } : [];
    })
    .sort((a, b) => b.chance - a.chance);
}

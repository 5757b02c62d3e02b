import { add, addScaled, cross, dot, scale, toRadians, type Vec3 } from '@vessel3d/core/geometry';
import type { Random } from '@vessel3d/core/phantom';
import {
  childrenOf,
  stepLengthsMm,
  sumsOverSubtrees,
  type VesselTree,
} from '@vessel3d/core/vessel';

const MOST_TILT_DEG = 25;
const MOST_SHIFT_MM = 300;
const MOST_PRUNED = 0.5;

/** The nodes that `keeps` accepts, and whose parents it does. */
function only({ nodes }: VesselTree, keeps: (node: number) => boolean): VesselTree {
  const kept: VesselTree['nodes'] = [];
  const indices: number[] = [];
  nodes.forEach((node, at) => {
    const isKept = keeps(at) && (node.parent < 0 || indices[node.parent] >= 0);
    indices.push(isKept ? kept.push({ ...node, parent: indices[node.parent] ?? -1 }) - 1 : -1);
  });
  return { nodes: kept };
}

/** Cuts whole branches at random, until about this share of the length is gone. */
export function pruned(tree: VesselTree, share: number, random: Random): VesselTree {
  const lengthOf = (some: VesselTree): number => stepLengthsMm(some).reduce((a, b) => a + b);
  const wantedMm = (1 - share) * lengthOf(tree);
  for (;;) {
    const spareMm = lengthOf(tree) - wantedMm;
    const fedMm = sumsOverSubtrees(tree, stepLengthsMm(tree));
    const branches = childrenOf(tree)
      .filter((children) => children.length > 1)
      .flat()
      .filter((node) => fedMm[node] < spareMm);
    if (!branches.length) return tree;
    const cut = branches[random.bits() % branches.length];
    tree = only(tree, (node) => node !== cut);
  }
}

/** Pruned by up to a half, tilted by up to 25° about any axis, and moved by up to 300 mm. */
export function disguised(tree: VesselTree, random: Random): VesselTree {
  const { nodes } = pruned(tree, random.between(0, MOST_PRUNED), random);
  const [axis, angle] = [random.direction(), toRadians(random.between(0, MOST_TILT_DEG))];
  const shift = scale(random.direction(), random.between(0, MOST_SHIFT_MM));
  const moved = (point: Vec3): Vec3 => {
    const across = addScaled(scale(point, Math.cos(angle)), cross(axis, point), Math.sin(angle));
    return add(addScaled(across, axis, dot(axis, point) * (1 - Math.cos(angle))), shift);
  };
  return { nodes: nodes.map((node) => ({ ...node, position: moved(node.position) })) };
}

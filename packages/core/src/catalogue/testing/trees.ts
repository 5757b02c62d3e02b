import type { Vec3 } from '../../geometry';
import type { VesselNode, VesselTree } from '../../vessel';

export const moved = ({ nodes }: VesselTree, move: (place: Vec3) => Vec3): VesselTree => ({
  nodes: nodes.map((node) => ({ ...node, position: move(node.position) })),
});

/** Without the artery of this type. */
export function without({ nodes }: VesselTree, type: number): VesselTree {
  const kept: VesselNode[] = nodes.filter((node) => node.type !== type);
  return { nodes: kept.map((node) => ({ ...node, parent: kept.indexOf(nodes[node.parent]) })) };
}

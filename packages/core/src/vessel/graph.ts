import type { Vec3 } from '../geometry';
import { runsOf } from '../math';

/** A point of a centerline. Each method adds what it measures there. */
export interface Station {
  position: Vec3;
  radiusMm: number;
}

export interface Linked {
  /** The index of the node upstream; -1 at a root. */
  parent: number;
  /** That it hangs on the right node, where that was judged; 0 at a root that lacks a source. */
  linkChance?: number;
}

/** Every node comes after its parent, and the first root is the inlet. */
export interface VesselGraph<Point extends Station = Station> {
  nodes: (Point & Linked)[];
}

/** The runs of nodes in which each hangs on the one before. */
export function stretchesOf<Point extends Station>({
  nodes,
}: VesselGraph<Point>): (Point & Linked)[][] {
  return runsOf(
    nodes,
    () => true,
    (at) => nodes[at].parent !== at - 1,
  );
}

/** Without the nodes that fail, and all beyond them. */
export function pruned<Point extends Station>(
  { nodes }: VesselGraph<Point>,
  stays: (node: Point & Linked, at: number) => boolean,
): VesselGraph<Point> {
  const kept: (Point & Linked)[] = [];
  const places = new Map([[-1, -1]]);
  nodes.forEach((node, at) => {
    const parent = places.get(node.parent);
    if (parent !== undefined && stays(node, at)) places.set(at, kept.push({ ...node, parent }) - 1);
  });
  return { nodes: kept };
}

/** Several graphs as one, each with its own roots. */
export function together<Point extends Station>(
  graphs: readonly VesselGraph<Point>[],
): VesselGraph<Point> {
  const nodes: (Point & Linked)[] = [];
  for (const graph of graphs) {
    const first = nodes.length;
    for (const node of graph.nodes)
      nodes.push({ ...node, parent: node.parent < 0 ? -1 : first + node.parent });
  }
  return { nodes };
}

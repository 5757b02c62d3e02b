import { length, scale, subtract, type Vec3 } from '../geometry';
import { sumOf } from '../math';
import { isVein, stepLengthsMm, type VesselTree } from '../vessel';

export interface Sample {
  position: Vec3;
  /** Of the flow; null where it is not known. */
  direction: Vec3 | null;
  type: number;
}

/** Directions are taken over this many nodes, to smooth a tracing's jitter. */
const SPAN = 3;

export function directionAt({ nodes }: VesselTree, node: number): Vec3 | null {
  let from = node;
  for (let step = 0; step < SPAN && nodes[from].parent >= 0; step++) from = nodes[from].parent;
  const way = subtract(nodes[node].position, nodes[from].position);
  return length(way) ? scale(way, 1 / length(way)) : null;
}

/** Points at equal steps along a tree's arteries, where a doubtful mm counts for less. */
export function sampleArteries(
  tree: VesselTree,
  count: number,
): { samples: Sample[]; lengthMm: number } {
  const { nodes } = tree;
  const weights = stepLengthsMm(tree).map((mm, at) =>
    isVein(nodes[at]) ? 0 : mm * Math.max(nodes[at].confidence, 0.05),
  );
  const lengthMm = sumOf(weights);
  const samples: Sample[] = [];
  let passedMm = 0;
  weights.forEach((weight, at) => {
    passedMm += weight;
    while (samples.length < count && ((samples.length + 0.5) * lengthMm) / count < passedMm) {
      const { position, type } = nodes[at];
      samples.push({ position, type, direction: directionAt(tree, at) });
    }
  });
  return { samples, lengthMm };
}

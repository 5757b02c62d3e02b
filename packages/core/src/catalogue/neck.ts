import {
  heirsOf,
  isVein,
  stepLengthsMm,
  subtreeOf,
  sumsOverSubtrees,
  type VesselTree,
} from '../vessel';

/** A carotid runs so far through the neck and the skull base without a branch of this share of the tree, and ends well above the neck's vessels. */
const BARE = { leastMm: 60, branchShare: 0.04, aboveNeckMm: 20 };
/** Beyond that, it still feeds this share. */
const BRAIN_SHARE = 0.35;
/** About as much of it as the catalogue has. */
const KEPT_MM = 80;

/** What lies beyond the neck. The catalogue has no external carotid, which would spoil the fit of the rest. */
export function beyondNeck(tree: VesselTree): VesselTree {
  const { nodes } = tree;
  const stepsMm = stepLengthsMm(tree);
  const fedMm = sumsOverSubtrees(tree, stepsMm);
  const heirs = heirsOf(tree, fedMm);
  const heights = sumsOverSubtrees(
    tree,
    stepsMm.map((mm, at) => mm * nodes[at].position[2]),
  );
  let [bare, first] = [[] as number[], 0];
  for (
    let at = 0;
    at >= 0 && !isVein(nodes[at]) && fedMm[at] > BRAIN_SHARE * fedMm[0];
    at = heirs[at]
  ) {
    bare.unshift(at);
    if (fedMm[at] - stepsMm[at] - (fedMm[heirs[at]] ?? 0) < BARE.branchShare * fedMm[0]) continue;
    let bareMm = 0;
    const kept = bare.filter((node) => (bareMm += stepsMm[node]) < KEPT_MM);
    const start = kept[kept.length - 1];
    const hasNeck = fedMm[0] - fedMm[start] > BARE.branchShare * fedMm[0];
    // A long M1 is bare too, but the ACA that it leaves behind lies above it.
    const restZ = (heights[0] - heights[start]) / (fedMm[0] - fedMm[start]);
    if (bareMm >= BARE.leastMm && hasNeck && restZ < nodes[at].position[2] - BARE.aboveNeckMm)
      first = start;
    bare = [];
  }
  if (!first) return tree;
  const places = new Map(subtreeOf(tree, first).map((node, at) => [node, at]));
  return {
    nodes: [...places.keys()].map((at) => ({
      ...nodes[at],
      parent: places.get(nodes[at].parent) ?? -1,
    })),
  };
}

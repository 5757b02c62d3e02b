import { labelTree, type Catalogue } from '@vessel3d/core/catalogue';
import { distance } from '@vessel3d/core/geometry';
import { stepLengthsMm, type VesselTree } from '@vessel3d/core/vessel';

/** As the reference scorer has it: within this, or the true radius, a point is on a true vessel. */
const TOLERANCE_MM = 1;

export interface LabelCase {
  name: string;
  side: string;
  tree: VesselTree;
  /** For each node, BraVa's label; null on a ghost. */
  types: (number | null)[];
}

export interface LabelScore {
  /** Shares of the true length: with BraVa's label, with another, and with the wrong side. */
  right: number;
  wrong: number;
  wrongSide: number;
  isCalledMirrored: boolean;
  cpuS: number;
}

/** Each node of a reconstruction takes the label of the true vessel that it lies on. */
export function trueTypes({ nodes }: VesselTree, truth: VesselTree): LabelCase['types'] {
  return nodes.map(({ position }) => {
    const near = truth.nodes.filter(
      (node) => Math.abs(node.position[2] - position[2]) < Math.max(TOLERANCE_MM, node.radiusMm),
    );
    const gapsMm = near.map((node) => distance(node.position, position));
    const nearest = near.at(gapsMm.indexOf(Math.min(...gapsMm)));
    return nearest && Math.min(...gapsMm) <= Math.max(TOLERANCE_MM, nearest.radiusMm)
      ? nearest.type
      : null;
  });
}

export function scoreLabels({ tree, types, side }: LabelCase, catalogue: Catalogue): LabelScore {
  const blank = { nodes: tree.nodes.map((node) => ({ ...node, type: 0 })) };
  const before = process.cpuUsage();
  const { tree: named, warnings } = labelTree(blank, catalogue);
  const { user, system } = process.cpuUsage(before);
  const stepsMm = stepLengthsMm(tree).map((mm, at) => (types[at] === null ? 0 : mm));
  const shareOf = (holds: (node: VesselTree['nodes'][number], at: number) => unknown): number =>
    stepsMm.reduce((sum, mm, at) => sum + (holds(named.nodes[at], at) ? mm : 0), 0) /
    stepsMm.reduce((a, b) => a + b);
  return {
    right: shareOf(({ type }, at) => type === types[at]),
    wrong: shareOf(({ type }, at) => type && type !== types[at]),
    wrongSide: shareOf(({ naming }) => naming?.side && naming.side !== side),
    isCalledMirrored: warnings.length > 0,
    cpuS: (user + system) / 1e6,
  };
}

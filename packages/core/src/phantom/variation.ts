import { distance, type Vec3 } from '../geometry';
import { bestOf } from '../math';
import { subtreeOf, VESSEL_TYPE, type VesselTree } from '../vessel';
import { TreeBuilder } from './tree-builder';

/** How one injection of the carotid phantom differs from another. */
export interface Variation {
  side?: 'left' | 'right';
  occluded?: keyof typeof CLOTS;
  /** The share of its diameter that the M1 has lost. */
  spasm?: number;
}

/** Halfway along the M1, and at the start of the lower division. */
export const CLOTS = { M1: [28, -20.5, -10], M2: [44, -5, -4] } satisfies Record<string, Vec3>;
const M1_RADIUS_MM = 1.25;

export function varied(tree: VesselTree, { side, occluded, spasm = 0 }: Variation): VesselTree {
  const nearest = (place: Vec3): number =>
    bestOf([...tree.nodes.keys()], (at) => {
      const { position, radiusMm } = tree.nodes[at];
      return radiusMm > 0.9 ? -distance(position, place) : -Infinity;
    });
  const gone = new Set(occluded ? subtreeOf(tree, nearest(CLOTS[occluded])) : []);
  const kept = [...tree.nodes.keys()].filter((at) => !gone.has(at));
  const places = new Map(kept.map((at, place) => [at, place]));
  const nodes = kept.map((at) => {
    const node = tree.nodes[at];
    const [x, y, z] = node.position;
    const isM1 = node.type === VESSEL_TYPE.mca && node.radiusMm > M1_RADIUS_MM;
    return {
      ...node,
      parent: places.get(node.parent) ?? -1,
      position: [side === 'right' ? -x : x, y, z] as const,
      radiusMm: isM1 ? (1 - spasm) * node.radiusMm : node.radiusMm,
    };
  });
  return { nodes };
}

/** The superior sagittal sinus, which fills this long after the inlet. */
export function sinus(afterS: number): VesselTree {
  const tree = new TreeBuilder([0, -55, 48], 1.2, VESSEL_TYPE.vein);
  const through: Vec3[] = [
    [0, -15, 70],
    [0, 35, 66],
    [0, 72, 35],
    [0, 78, -5],
  ];
  tree.addVessel(0, { through, radiusMm: [1.2, 2.6], speedMmPerS: 250 });
  return {
    nodes: tree.nodes.map((node) => ({ ...node, arrivalS: afterS + (node.arrivalS ?? 0) })),
  };
}

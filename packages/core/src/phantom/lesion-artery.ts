import { distance, mmPerPixelAt, project, type Ball, type View } from '../geometry';
import type { VesselTree } from '../vessel';
import type { TimedDisc } from './contrast';
import { TreeBuilder } from './tree-builder';

export interface Sac extends Ball {
  arrivalS: number;
}

/** The truth of the `lesions` phantom. The healthy places lie on both sides of the narrowing. */
export const LESIONS = {
  diameterMm: 3.6,
  stenosis: { position: [-3, 2, -13], share: 0.5, lengthMm: 12 },
  healthy: [
    [-3.2, 4.2, -24],
    [0, -1, -2],
  ],
  sac: { centre: [7.3, -2, 12], radiusMm: 3 },
} as const;

/** Blood leaves the sac in four equal parts, after these delays. */
const STAYS_S = [0.1, 0.35, 0.7, 1.4];
const SAC_DISCS = 24;

/** One bent artery with a narrowing, and further up a sac. */
export function lesionArtery(): VesselTree & { sac: Sac } {
  const { diameterMm, stenosis, healthy, sac } = LESIONS;
  const tree = new TreeBuilder([-2, 5, -32], diameterMm / 2);
  tree.addVessel(0, {
    through: [healthy[0], stenosis.position, healthy[1], [3, -2, 12], [0, 1, 24], [-4, 4, 32]],
    radiusMm: [diameterMm / 2, diameterMm / 2],
    speedMmPerS: 150,
  });
  const nodes = tree.nodes.map((node) => {
    const within = Math.min(0.5, distance(node.position, stenosis.position) / stenosis.lengthMm);
    return {
      ...node,
      radiusMm: node.radiusMm * (1 - stenosis.share * Math.cos(Math.PI * within) ** 2),
    };
  });
  return { nodes, sac: { ...sac, arrivalS: nodes[tree.nearestNode(sac.centre)].arrivalS ?? 0 } };
}

/** A ball is a stack of discs along any ray. */
export function projectSac({ centre, radiusMm, arrivalS }: Sac, view: View): TimedDisc[] {
  return Array.from({ length: SAC_DISCS }, (_, at) => (at + 0.5) / SAC_DISCS).flatMap((height) =>
    STAYS_S.map((stayS) => ({
      ...project(view, centre),
      radiusPx: (radiusMm * Math.sqrt(1 - height ** 2)) / mmPerPixelAt(view, centre),
      lengthMm: (2 * radiusMm) / SAC_DISCS / STAYS_S.length,
      arrivalS: arrivalS + stayS,
    })),
  );
}

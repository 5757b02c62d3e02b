import { mmPerPixelAt, project, triangulate, type Vec3, type View } from '../../geometry';
import type { VesselModel } from '../../vessel';

export type Vessels = Pick<VesselModel, 'tree' | 'regions'>;

/** The vessels as the corrected views place them: each point keeps its pixels in the first two. */
export function carried({ tree, regions }: Vessels, from: View[], to: View[]): Vessels {
  const place = (point: Vec3): Vec3 =>
    triangulate(to[0], project(from[0], point), to[1], project(from[1], point))?.point ?? point;
  const zoom = mmPerPixelAt(to[0], [0, 0, 0]) / mmPerPixelAt(from[0], [0, 0, 0]);
  return {
    tree: {
      nodes: tree.nodes.map((node) => ({
        ...node,
        position: place(node.position),
        radiusMm: zoom * node.radiusMm,
      })),
    },
    regions: regions.map(({ centre, halfLengthsMm: [a, b, c], ...region }) => ({
      ...region,
      centre: place(centre),
      halfLengthsMm: [zoom * a, zoom * b, zoom * c],
    })),
  };
}

import { movedBy, normalise, scale, turnedBy, zoomIn, type Motion, type Vec3 } from '../geometry';
import { formThrough, wallOf } from './body';
import type { Lesion } from './lesion';
import type { VesselModel } from './model';

type Vessels = Pick<VesselModel, 'tree' | 'regions'>;

/** The vessels after a rigid motion, and perhaps a zoom. */
export function movedVessels(motion: Motion, { tree, regions }: Vessels): Vessels {
  return {
    tree: {
      nodes: tree.nodes.map((node) => ({
        ...node,
        position: movedBy(motion, node.position),
        radiusMm: zoomIn(motion) * node.radiusMm,
      })),
    },
    regions: regions.map((region) => movedRegion(motion, region)),
  };
}

function movedRegion(motion: Motion, region: Lesion): Lesion {
  const centre = movedBy(motion, region.centre);
  const zoom = zoomIn(motion);
  const turned = (axis: Vec3): Vec3 => normalise(turnedBy(motion, axis));
  const [u, v, w] = region.axes.map(turned);
  const moved: Lesion = {
    ...region,
    centre,
    axes: [u, v, w],
    halfLengthsMm: scale(region.halfLengthsMm, zoom),
  };
  if (!region.form) return moved;
  const { logRadii, base } = region.form;
  const wall = wallOf({ centre: region.centre, form: { logRadii } });
  const form = formThrough(
    centre,
    wall.map((point) => movedBy(motion, point)),
  );
  return {
    ...moved,
    form: { ...form, base: base && { belowMm: zoom * base.belowMm, normal: turned(base.normal) } },
  };
}

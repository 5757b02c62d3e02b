import { movedBy, turnedBy, type Motion } from '../geometry';
import { formThrough, wallOf } from './body';
import type { Lesion } from './lesion';
import type { VesselModel } from './model';

type Vessels = Pick<VesselModel, 'tree' | 'regions'>;

/** The vessels after a rigid motion. */
export function movedVessels(motion: Motion, { tree, regions }: Vessels): Vessels {
  return {
    tree: {
      nodes: tree.nodes.map((node) => ({ ...node, position: movedBy(motion, node.position) })),
    },
    regions: regions.map((region) => movedRegion(motion, region)),
  };
}

function movedRegion(motion: Motion, region: Lesion): Lesion {
  const centre = movedBy(motion, region.centre);
  const [u, v, w] = region.axes.map((axis) => turnedBy(motion, axis));
  const moved: Lesion = { ...region, centre, axes: [u, v, w] };
  if (!region.form) return moved;
  const { logRadii, base } = region.form;
  const wall = wallOf({ centre: region.centre, form: { logRadii } });
  const form = formThrough(
    centre,
    wall.map((point) => movedBy(motion, point)),
  );
  return {
    ...moved,
    form: { ...form, base: base && { ...base, normal: turnedBy(motion, base.normal) } },
  };
}

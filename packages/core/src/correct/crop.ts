import { InputError } from '../basics';
import { distance, type Ball, type Vec3 } from '../geometry';
import type { VesselModel } from '../vessel';
import { EditedTree } from './edited-tree';

/** What lies in a ball. A vessel that enters it is a root, and the earliest of them the inlet. */
export function cropModel(model: VesselModel, { centre, radiusMm }: Ball): VesselModel {
  const isInside = (point: Vec3): boolean => distance(point, centre) <= radiusMm;
  const forest = new EditedTree(model.tree);
  const outside = new Set(forest.knots.filter(({ position }) => !isInside(position)));
  if (outside.size === forest.knots.length)
    throw new InputError('No vessel was found in the focus; draw it larger, or remove it');
  const entries = forest.knots.filter(
    (knot) => knot.parent && outside.has(knot.parent) && !outside.has(knot),
  );
  forest.remove(outside);
  for (const entry of entries) entry.linkChance = 1;
  const roots = forest.children().get(null) ?? [];
  [forest.inlet] = roots.toSorted((a, b) => (a.arrivalS ?? 0) - (b.arrivalS ?? 0));
  const regions = model.regions.filter((region) => isInside(region.centre));
  return { ...model, tree: forest.toGraph(), regions };
}

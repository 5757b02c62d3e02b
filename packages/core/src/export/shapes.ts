import { InputError } from '../basics';
import { caveatsOf, isUnscaled, requireTree, type Caveats, type Result } from '../findings';
import { colourScale, type ColourScale } from '../projector';
import type { VesselModel } from '../vessel';

/** The vessels that a mesh, a table of points or a picture holds: those on screen. */
export interface Shapes extends Pick<Caveats, 'marks' | 'reasons'> {
  model: VesselModel;
  /** As on screen, hiding a vessel changes no other's colour. */
  arrival: ColourScale;
  unscaled: boolean;
}

const INCOMPLETE = 'Incomplete: hidden vessels are left out';

export function shapesOf(result: Result): Shapes {
  const { model: whole, shown, report } = requireTree(result);
  const model = shown ?? whole;
  if (!model.tree.nodes.length && !model.regions.length)
    throw new InputError('Every vessel is hidden; show some first.');
  const { marks, reasons } = caveatsOf(result);
  return {
    model,
    arrival: colourScale(model, 'arrival', colourScale(whole, 'arrival').range ?? undefined),
    unscaled: isUnscaled(report),
    marks: shown ? marks.toSpliced(-1, 0, INCOMPLETE) : marks,
    reasons,
  };
}

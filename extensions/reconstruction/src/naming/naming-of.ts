import { branchAt, nameFor } from '@vessel3d/core/correct';
import type { Correction } from '@vessel3d/core/trace';
import type { VesselModel, VesselName } from '@vessel3d/core/vessel';
import type { Selection } from '../reading/reading-state';

/** The way from the inlet is shown to find a branch, and runs through vessels with names of their own. */
export function namingOf(
  model: VesselModel,
  { node, stretch, extent }: Selection,
  to: VesselName | null,
): Correction {
  return nameFor(
    model,
    extent === 'stretch' ? stretch : branchAt(model, node),
    extent === 'fed',
    to,
  );
}

import { circleIn, comparedIds } from '@vessel3d/core/case';
import { withSharedAreas, type ComparedPlace } from '@vessel3d/core/analysis/comparison';
import type { Disc } from '@vessel3d/host/worker';
import { measureDisc, type Basis } from '../arrival/measure';
import { regionsOf } from '../arrival/regions';
import type { ComparedRegion } from './changes';

/** A disc in one of the runs, measured in both. */
export async function measurePlace(
  basis: Basis,
  drawnIn: string,
  drawn: Disc,
): Promise<ComparedPlace> {
  const [before = null, after = null] = await Promise.all(
    (comparedIds(basis.work) ?? []).map(async (runId) => {
      const disc = circleIn(basis.work, runId, { ...drawn, runId: drawnIn });
      return disc && measureDisc(basis, runId, disc);
    }),
  );
  return withSharedAreas([before, after]);
}

export function measureComparedRegions(basis: Basis): Promise<ComparedRegion[]> {
  return Promise.all(
    regionsOf(basis.work, basis.open.runIds).map(async (region) => ({
      ...region,
      place: await measurePlace(basis, region.runId, region),
    })),
  );
}

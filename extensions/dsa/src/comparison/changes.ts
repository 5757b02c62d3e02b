import type { BeforeAndAfter, Changes, ComparedPlace } from '@vessel3d/core/analysis/comparison';
import type { MeasuredRegion, RegionRow } from '../arrival/region-table';

export interface ComparedRegion extends Omit<MeasuredRegion, 'measured'> {
  place: ComparedPlace;
}

export type ChangeRow = ComparedRegion & Changes;

/** The table of changes, with a row for each region in each run. */
export function rowsByRun(
  table: readonly ChangeRow[],
  runIds: BeforeAndAfter<string>,
): RegionRow[] {
  return table.flatMap(({ place, figures, against, ...region }) =>
    runIds.map((runId, side) => ({
      ...region,
      runId,
      measured: place[side],
      figures: figures.sides[side],
      against: against && { name: against.name, figures: against.figures.sides[side] },
    })),
  );
}

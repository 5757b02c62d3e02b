import {
  changeAgainst,
  changeAt,
  type BeforeAndAfter,
  type ChangedFigures,
  type ComparedPlace,
  type ComparisonAlignment,
} from '@vessel3d/core/comparison';
import type { MeasuredRegion, RegionRow } from '../arrival/region-table';

export interface ComparedRegion extends Omit<MeasuredRegion, 'measured'> {
  place: ComparedPlace;
}

export interface ChangeRow extends ComparedRegion {
  figures: ChangedFigures;
  /** Null while no region is the reference. */
  against: { name: string; figures: ChangedFigures } | null;
}

/** What the panel shows of these regions, and what both of their CSVs hold. */
export function changeTable(
  regions: readonly ComparedRegion[],
  clocks: ComparisonAlignment['clocks'],
): ChangeRow[] {
  const reference = regions.find((region) => region.isReference);
  return regions.map((region) => ({
    ...region,
    figures: changeAt(region.place, clocks),
    against: reference
      ? { name: reference.name, figures: changeAgainst(region.place, reference.place) }
      : null,
  }));
}

/** The same table with a row for each region in each run. */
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

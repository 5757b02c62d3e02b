import {
  figuresAgainst,
  markedFigures,
  type ClockedCurve,
  type MarkedFigures,
  type PerfusionFigures,
} from '@vessel3d/core/run';
import type { ListedRegion } from './regions';

export interface MeasuredRegion extends Omit<ListedRegion, 'centre' | 'radiusPx'> {
  /** Null where its run has no curves. */
  measured: ClockedCurve | null;
  perfusion?: PerfusionFigures | null;
}

export interface RegionRow extends MeasuredRegion {
  figures: MarkedFigures;
  /** Null while no region is the reference. */
  against: { name: string; figures: MarkedFigures } | null;
}

/** What the panel shows of these regions, and what their CSV holds. */
export function regionTable(regions: readonly MeasuredRegion[]): RegionRow[] {
  const reference = regions.find((region) => region.isReference);
  return regions.map((region) => ({
    ...region,
    figures: markedFigures(region.measured),
    against: reference
      ? { name: reference.name, figures: figuresAgainst(region.measured, reference.measured) }
      : null,
  }));
}

import { epipolarFrame, mmPerPixelAt } from '../geometry';
import { mergeCells, type Cells, type TimedCells } from './cells';
import { correctViews, NO_CORRECTION, type Correction, type ViewPair } from './correction';
import { decoyOf } from './decoy';
import { correlation, patternOf } from './pattern';
import { iodineProfile, type RowGrid } from './profile';

export interface PlanePair {
  views: ViewPair;
  cells: readonly [TimedCells, TimedCells];
}

/** Room for the second view to move, and for the corners of a tilted image. */
const GRID_OVER_IMAGE = 1.25;
/** Cells are merged, for speed, once a row is this many of them high. */
const MERGE_FROM_CELLS = 1.5;

export function rowGridFor(views: ViewPair, stepMm: number): RowGrid {
  const sidesMm = views.map(
    (view) => Math.max(view.rows, view.columns) * mmPerPixelAt(view, [0, 0, 0]),
  );
  return { stepMm, count: Math.ceil((GRID_OVER_IMAGE * Math.max(...sidesMm)) / stepMm) };
}

/** Two planes, compared on rows of one height under any correction. */
export class Comparison {
  readonly grid: RowGrid;
  private readonly cells: readonly Cells[];

  constructor(
    readonly pair: PlanePair,
    rowMm: number,
  ) {
    const { views, cells } = pair;
    // Rows finer than the cells would show the cells' own grid.
    const stepMm = Math.max(rowMm, ...cells.map(({ sideMm }) => sideMm));
    this.cells = cells.map((each, at) =>
      stepMm > MERGE_FROM_CELLS * each.sideMm ? mergeCells(each, views[at], stepMm) : each,
    );
    this.grid = rowGridFor(views, stepMm);
  }

  /** Above 0, `decoy` puts a stranger in the first plane's place. */
  pattern(plane: 0 | 1, correction: Correction, decoy = 0): Float32Array {
    const views = correctViews(this.pair.views, correction);
    const pattern = patternOf(
      iodineProfile(this.cells[plane], views[plane], epipolarFrame(views), this.grid),
    );
    return plane === 0 ? decoyOf(pattern, this.grid.stepMm, decoy) : pattern;
  }

  /** As the views stand: 1 where both views show the same, and about 0 where they are unrelated. */
  agreement(): number {
    return correlation(this.pattern(0, NO_CORRECTION), this.pattern(1, NO_CORRECTION));
  }
}

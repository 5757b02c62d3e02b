import { mmPerPixelAt } from '../geometry';
import type { FloatImage } from '../image';
import { mergeCells, type Cells } from './cells';
import { decoyOf } from './decoy';
import { correctViews, pencilOf, type Correction, type ViewPair } from './correction';
import { correlation, patternOf } from './pattern';
import { iodineProfile, profileAt, type Profile, type RowGrid } from './profile';

export interface PlanePair {
  views: ViewPair;
  cells: readonly [Cells, Cells];
  /** How long after the first run the second one starts, by the headers. */
  lagS: number;
}

/** Room for the second view to move, and for the corners of a tilted image. */
const GRID_OVER_IMAGE = 1.25;

/** Two planes, compared at one fineness under any correction. */
export class Comparison {
  readonly grid: RowGrid;
  private readonly cells: readonly Cells[];

  constructor(
    readonly pair: PlanePair,
    stepMm: number,
  ) {
    const { views, cells } = pair;
    this.cells = cells.map((each, at) =>
      stepMm > 1.5 * each.sideMm ? mergeCells(each, views[at], stepMm) : each,
    );
    const sidesMm = views.map(
      (view) => Math.max(view.rows, view.columns) * mmPerPixelAt(view, [0, 0, 0]),
    );
    this.grid = { stepMm, count: Math.ceil((GRID_OVER_IMAGE * Math.max(...sidesMm)) / stepMm) };
  }

  /** The iodine by row in one plane, at that plane's own instants. */
  profile(plane: 0 | 1, correction: Correction): Profile {
    const views = correctViews(this.pair.views, correction);
    return iodineProfile(this.cells[plane], views[plane], pencilOf(views), this.grid);
  }

  /** The first plane's profile at the second plane's instants. */
  synchronised(first: Profile, delayS: number): Profile {
    const wantedS = this.cells[1].timesS.map((timeS) => timeS + this.pair.lagS + delayS);
    return profileAt(first, this.cells[0].timesS, wantedS);
  }

  profiles(correction: Correction): [Profile, Profile] {
    return [
      this.synchronised(this.profile(0, correction), correction.delayS),
      this.profile(1, correction),
    ];
  }

  patterns(correction: Correction, decoy = 0): [FloatImage, FloatImage] {
    const [first, second] = this.profiles(correction);
    return [decoyOf(patternOf(first), this.grid.stepMm, decoy), patternOf(second)];
  }

  /** 1 where both views show the same, and about 0 where they are unrelated. */
  agreement(correction: Correction, decoy = 0): number {
    return correlation(...this.patterns(correction, decoy));
  }
}

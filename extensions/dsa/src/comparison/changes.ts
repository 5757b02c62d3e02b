import {
  areasOverSharedTime,
  changeInFigures,
  type BeforeAndAfter,
} from '@vessel3d/core/comparison';
import { relativeFigures, type CurveFigures } from '@vessel3d/core/run';
import type { Circle } from '@vessel3d/core/trace';
import type { OpenCase, Work } from '@vessel3d/host/session';
import type { MeasuredCurve } from '@vessel3d/host/worker';
import { measureDisc } from '../arrival/measure';
import { regionsOf, type ListedRegion } from '../arrival/regions';
import { alignmentOf, circleIn, comparedIds } from './compared';

export interface Change {
  /** Null in a run that does not show the place. */
  measured: BeforeAndAfter<MeasuredCurve | null>;
  /** After less before. */
  change: CurveFigures;
}

export interface ChangedRegion extends ListedRegion, Change {}

/** One place in both runs, on the aligned clock. */
export async function measureChange(
  open: OpenCase,
  work: Work,
  circle: Circle & { runId: string },
): Promise<Change> {
  const measured = await Promise.all(
    (comparedIds(work) ?? []).map(async (runId) => {
      const disc = circleIn(work, runId, circle);
      return disc && measureDisc(open, work, runId, disc);
    }),
  );
  const clocks = alignmentOf(work)?.clocks ?? 'apart';
  const [before = null, after = null] = clocks === 'apart' ? measured : withSharedAreas(measured);
  return {
    measured: [before, after],
    change: changeInFigures([before?.figures, after?.figures], clocks),
  };
}

function withSharedAreas(measured: (MeasuredCurve | null)[]): (MeasuredCurve | null)[] {
  if (!measured.every((run) => run !== null)) return measured;
  const areas = areasOverSharedTime(measured.map(({ curve }) => curve));
  return measured.map((run, side) =>
    run.figures.area === null ? run : { ...run, figures: { ...run.figures, area: areas[side] } },
  );
}

export function measureChanges(open: OpenCase, work: Work): Promise<ChangedRegion[]> {
  return Promise.all(
    regionsOf(work, open.runIds).map(async (region) => ({
      ...region,
      ...(await measureChange(open, work, region)),
    })),
  );
}

/** The figures against the reference's in the same run, which no clock enters, and their change. */
export function relativeChange(
  region: Change,
  reference: Change,
): { figures: BeforeAndAfter<CurveFigures | undefined>; change: CurveFigures } {
  const [before, after] = region.measured.map((own, side) => {
    const other = reference.measured[side];
    return own && other ? relativeFigures(own.figures, other.figures) : undefined;
  });
  return { figures: [before, after], change: changeInFigures([before, after], 'aligned') };
}

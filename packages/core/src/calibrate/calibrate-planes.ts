import type { TimedPlane } from '../reconstruct';
import { FINEST_CELL_MM, vesselCells } from './cells';
import { Comparison, type PlanePair } from './comparison';
import { correctViews, NO_CORRECTION } from './correction';
import { refine } from './refine';
import { search } from './search';

export interface Calibration {
  planes: TimedPlane[];
  summary: Record<string, number>;
  warnings: string[];
}

export function calibratePlanes(
  planes: readonly TimedPlane[],
  options: { simultaneous: boolean; assumeBiplane?: boolean },
): Calibration {
  const [a, b] = planes;
  const timed =
    options.simultaneous &&
    planes.every(({ subtracted }) => subtracted.hasBolus && subtracted.timesS);
  const pair: PlanePair = {
    views: [a.view, b.view],
    cells: [vesselCells(a.subtracted, a.view, timed), vesselCells(b.subtracted, b.view, timed)],
    lagS: b.startS - a.startS,
  };
  const doubt = {
    offsetMm: 10,
    rollDeg: 2,
    tiltDeg: 2,
    logZoom: 0.05,
    logScale: 0,
    delayS: timed ? 0.3 : 0,
  };
  const levels = [4, 2, 1].map((cells) => new Comparison(pair, cells * FINEST_CELL_MM));
  let [best] = search(levels[0], { ...doubt, offsetMm: 20 });
  for (const level of levels) best = refine(level, best.correction, doubt);
  const { correction, agreement } = best;
  const views = correctViews(pair.views, correction);
  return {
    planes: [
      { ...a, view: views[0] },
      { ...b, view: views[1], startS: b.startS + correction.delayS },
      ...planes.slice(2),
    ],
    summary: {
      ...correction,
      agreementBefore: levels[2].agreement(NO_CORRECTION),
      agreementAfter: agreement,
    },
    warnings: [],
  };
}

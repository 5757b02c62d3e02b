import { InputError } from '../basics';
import { separationDeg } from '../geometry';
import type { TimedPlane } from '../reconstruct';
import { align, FINEST_ROW_MM, type JudgedAlignment } from './align';
import { fullestCells, type Cells } from './cells';
import { Comparison, type PlanePair } from './comparison';
import { correctViews, NO_CORRECTION, turnView, type Correction } from './correction';
import { measureDelay } from './delay';
import { expectationFor } from './expectation';
import { measureGain } from './gain';
import { summarise, warningsFor, type PlaneSummary } from './summary';
import { vesselCells } from './vessel-cells';

export interface CalibrationOptions {
  /** The planes filmed one injection. */
  simultaneous: boolean;
  /** The two planes are a frontal and a lateral, placed by `assumedBiplaneGeometry`. */
  assumeBiplane?: boolean;
}

export interface Calibration {
  /** With their views and starts corrected. Views describe the head as it lay in the mask frames. */
  planes: TimedPlane[];
  summary: {
    /** True where no size is a measurement. */
    unscaled: boolean;
    /** One for each plane after the first. */
    planes: PlaneSummary[];
  };
  warnings: string[];
}

/**
 * The best of many chance agreements follows Gumbel's distribution, of which 1 in 300 lies this
 * far above the mean; about 1 in 70 once the mean and deviation come from a dozen decoys.
 */
export const LEAST_SDS_ABOVE_CHANCE = 4;
/** Each view weighs the vessels near its source more, which alone can feign a delay this long. */
const LEAST_DELAY_S = 0.015;
/** Closer beams have no epipolar planes to speak of. */
const LEAST_SEPARATION_DEG = 5;

/** Moves each later plane until it shows the same iodine in every epipolar plane as an earlier one. */
export function calibratePlanes(
  planes: readonly TimedPlane[],
  options: CalibrationOptions,
): Calibration {
  const unscaled = options.assumeBiplane ?? false;
  if (planes.length < 2 || (unscaled && planes.length > 2)) {
    const wanted = unscaled ? 'one frontal and one lateral run' : 'at least two runs';
    throw new InputError(`Calibration needs ${wanted}, and was given ${planes.length}`);
  }
  const cells = planes.map(cellsOf);
  const placed = [planes[0]];
  const summaries: PlaneSummary[] = [];
  for (const [index, plane] of [...planes.entries()].slice(1)) {
    const partnerIndex = partnerFor(plane, placed);
    const partner = placed[partnerIndex];
    const pair: PlanePair = {
      views: [partner.view, plane.view],
      cells: [cells[partnerIndex], cells[index]],
      lagS: plane.startS - partner.startS,
    };
    const { correction, delayS, summary } = calibratePair([partner, plane], pair, options);
    // A lateral is filmed head up, so a turn between the two is the frontal's cranial angle.
    const [first, second] = correctViews(pair.views, correction).map((view) =>
      unscaled ? turnView(view, plane.view.beam, -correction.rollDeg) : view,
    );
    if (unscaled) placed[partnerIndex] = { ...partner, view: first };
    placed.push({ ...plane, view: second, startS: plane.startS + delayS });
    summaries.push(summary);
  }
  return {
    planes: placed,
    summary: { unscaled, planes: summaries },
    warnings: warningsFor(summaries, unscaled),
  };
}

function calibratePair(
  planes: readonly [TimedPlane, TimedPlane],
  pair: PlanePair,
  { simultaneous, assumeBiplane = false }: CalibrationOptions,
): { correction: Correction; delayS: number; summary: PlaneSummary } {
  const expectation = expectationFor(pair.views[1], assumeBiplane);
  const fullest: PlanePair = {
    ...pair,
    cells: [fullestCells(pair.cells[0]), fullestCells(pair.cells[1])],
  };
  const best = align(fullest, expectation);
  const confirmed = best.aboveChanceSds >= LEAST_SDS_ABOVE_CHANCE;
  const timed =
    (simultaneous || assumeBiplane) && pair.cells.every(({ timesS }) => timesS.length > 1);
  if (timed && !confirmed) throw refusal(planes, best, assumeBiplane);

  const correction = confirmed || assumeBiplane ? best.correction : NO_CORRECTION;
  const delay = timed ? measureDelay(pair, correction) : null;
  const delayS = delay && Math.abs(delay.delayS) > LEAST_DELAY_S ? delay.delayS : 0;
  const finest = new Comparison(fullest, FINEST_ROW_MM);
  const summary = summarise(planes, correction, {
    delayS,
    delayScatterS: delay?.scatterS ?? null,
    gain: measureGain(timed ? { ...pair, lagS: pair.lagS + delayS } : fullest, correction),
    agreementBefore: finest.agreement(NO_CORRECTION),
    agreementAfter: finest.agreement(correction),
    agreementByChance: best.byChance,
    aboveChanceSds: best.aboveChanceSds,
    confirmed,
  });
  return { correction, delayS, summary };
}

function cellsOf(plane: TimedPlane): Cells {
  const cells = vesselCells(plane);
  if (cells.pixels.length) return cells;
  throw new InputError(`${plane.name}: no vessels were found; check that it holds contrast`);
}

/** The earlier plane that is most nearly square to this one. */
function partnerFor({ name, view }: TimedPlane, placed: readonly TimedPlane[]): number {
  const separationsDeg = placed.map((earlier) => separationDeg(earlier.view, view));
  const widestDeg = Math.max(...separationsDeg);
  if (widestDeg >= LEAST_SEPARATION_DEG) return separationsDeg.indexOf(widestDeg);
  throw new InputError(
    `${placed[0].name} and ${name} look along nearly the same line; choose runs from different directions`,
  );
}

function refusal(
  planes: readonly TimedPlane[],
  best: JudgedAlignment,
  assumed: boolean,
): InputError {
  const [agreement, chance] = [best.agreement, best.byChance].map((share) =>
    Math.round(100 * share),
  );
  const advice = assumed ? 'that the frontal comes first' : 'their angles';
  return new InputError(
    `${planes[0].name} and ${planes[1].name} cannot be brought to agree (${agreement} % at best, where unrelated vessels reach about ${chance} %); check that they show the same injection, and ${advice}`,
  );
}

import { InputError } from '../basics';
import type { View } from '../geometry';
import type { TimedPlane } from './timed-plane';
import { align, type JudgedAlignment } from './align';
import type { TimedCells } from './cells';
import type { PlanePair } from './comparison';
import { correctViews, NO_CORRECTION, turnView, type ViewPair } from './correction';
import { measureDelay } from './delay';
import { expectationFor } from './expectation';
import { measureGain } from './gain';
import { summarise, type PlaneSummary } from './summary';

export interface CalibrationOptions {
  /** The planes filmed one injection. */
  simultaneous: boolean;
  /** The two planes are a frontal and a lateral, placed by `assumedBiplaneGeometry`. */
  assumeBiplane?: boolean;
}

export interface MeasuredPlane extends TimedPlane {
  cells: TimedCells;
}

export interface CalibratedPair {
  views: ViewPair;
  /** Of the second plane. */
  startS: number;
  summary: PlaneSummary;
}

/**
 * The best of many chance agreements follows Gumbel's distribution, of which 1 in 300 lies this
 * far above the mean; about 1 in 70 once the mean and deviation come from a dozen decoys.
 */
const LEAST_SDS_ABOVE_CHANCE = 4;
/** Each view weighs the vessels near its source more, which alone can feign a delay this long. */
const LEAST_DELAY_S = 0.015;

/** Moves a plane until it shows the same iodine in every epipolar plane as its partner. */
export function calibratePair(
  partner: MeasuredPlane,
  plane: MeasuredPlane,
  { simultaneous, assumeBiplane = false }: CalibrationOptions,
): CalibratedPair {
  const pair: PlanePair = {
    views: [partner.view, plane.view],
    cells: [partner.cells, plane.cells],
  };
  const best = align(pair, expectationFor(plane.view, assumeBiplane));
  const confirmed = best.aboveChanceSds >= LEAST_SDS_ABOVE_CHANCE;
  const timed =
    (simultaneous || assumeBiplane) && pair.cells.every(({ instants }) => instants.length > 1);
  const correction = confirmed || assumeBiplane ? best.correction : NO_CORRECTION;
  const aligned = { ...pair, views: correctViews(pair.views, correction) };
  const gain = measureGain(aligned);
  // Patchy filling or another phase can spoil a true pair's agreement, but not part it altogether.
  if (gain === null || (timed && !confirmed)) throw refusal([partner, plane], best, assumeBiplane);

  const delay = timed ? measureDelay(aligned) : null;
  const lateS = delay ? partner.startS + delay.lagS - plane.startS : 0;
  const delayS = Math.abs(lateS) > LEAST_DELAY_S ? lateS : 0;
  const summary = summarise([partner, plane], correction, {
    delayS,
    delayScatterS: delay?.scatterS ?? null,
    gain,
    agreementByChance: best.byChance,
    aboveChanceSds: best.aboveChanceSds,
    confirmed,
  });
  // A lateral is filmed head up, so a roll between the two is really the frontal's cranial angle.
  const settle = (view: View): View =>
    assumeBiplane ? turnView(view, plane.view.beam, -correction.rollDeg) : view;
  return {
    views: [settle(aligned.views[0]), settle(aligned.views[1])],
    startS: plane.startS + delayS,
    summary,
  };
}

function refusal(
  planes: readonly TimedPlane[],
  best: JudgedAlignment,
  assumed: boolean,
): InputError {
  const [agreement, chance] = [best.agreement, best.byChance].map((share) =>
    Math.round(100 * share),
  );
  const advice = assumed
    ? 'that the frontal comes first and the lateral faces as stated'
    : 'their angles';
  return new InputError(
    `${planes[0].name} and ${planes[1].name} cannot be brought to agree (${agreement} % at best, where unrelated vessels reach about ${chance} %); check that they show the same injection, and ${advice}`,
  );
}

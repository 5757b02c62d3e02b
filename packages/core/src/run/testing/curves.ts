import { pack } from '../../image';
import { DEFAULT_ARRIVAL } from '../arrival-settings';
import { measureCurve, onClock, type ClockedCurve } from '../bolus/measured-curve';
import type { SubtractedRun } from '../subtracted-run';
import { bolus } from './scene';

const TIMES_S = Array.from({ length: 80 }, (_, frame) => frame / 10);
const NOISE = 0.001;

/** Eight seconds of one row of pixels, each with its own curve. */
export function rowOfCurves(...curves: ((timeS: number) => number)[]): SubtractedRun {
  const size = { rows: 1, columns: curves.length };
  return {
    ...size,
    timesS: TIMES_S,
    frames: TIMES_S.map((timeS) =>
      pack({ ...size, values: Float32Array.from(curves, (curve) => curve(timeS)) }),
    ),
    shifts: TIMES_S.map(() => ({ x: 0, y: 0 })),
    hasBolus: true,
    noise: NOISE,
  } as unknown as SubtractedRun;
}

/** A bolus as the panel measures it. */
export function clockedBolus({
  onsetS = 1,
  height = 1,
  noise = NOISE,
  clockId = 'one',
  startS = 0,
}): ClockedCurve {
  const run = rowOfCurves(
    (timeS) => height * bolus(timeS - onsetS) + (height ? 0 : noise * Math.cos(40 * timeS)),
  );
  const measured = measureCurve(run, { centre: { x: 0, y: 0 }, radiusPx: 0 }, DEFAULT_ARRIVAL);
  if (!measured) throw new Error('The bolus could not be measured');
  return onClock(measured, { clockId, startS });
}

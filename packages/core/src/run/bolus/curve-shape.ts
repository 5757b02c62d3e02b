import type { Curve } from './curve';

/** Slopes are taken over at least this long, or at high frame rates noise would be the steepest. */
const LEAST_SLOPE_SPAN_S = 0.12;

/** A curve has passed its peak once it has dropped by this share; less may be noise or pulse. */
const PAST_PEAK_DROP = 0.05;

export interface Peak {
  /** The frame with the highest value. */
  frame: number;
  timeS: number;
  height: number;
}

/** The top of the parabola through the highest value and its neighbours. */
export function findPeak({ timesS, values }: Curve): Peak {
  let frame = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[frame]) frame = at;
  const peak = { frame, timeS: timesS[frame], height: values[frame] };
  // A flat top is saturated, and says nothing of what lies between its frames.
  if (frame === 0 || !(values[frame + 1] < values[frame])) return peak;
  const [beforeS, afterS] = [timesS[frame] - timesS[frame - 1], timesS[frame + 1] - timesS[frame]];
  const rise = (values[frame] - values[frame - 1]) / beforeS;
  const fall = (values[frame] - values[frame + 1]) / afterS;
  const bend = (rise + fall) / (beforeS + afterS);
  const offsetS = (rise / bend - beforeS) / 2;
  if (!Number.isFinite(offsetS)) return peak;
  // After a steep rise and before a long gap, a parabola would soar far above anything seen.
  const lift = Math.min(bend * offsetS ** 2, peak.height / 8);
  return { frame, timeS: peak.timeS + offsetS, height: peak.height + lift };
}

export function isFilledAtStart({ values }: Curve, peak: Peak): boolean {
  return values[0] >= peak.height / 2;
}

export function isCutShort({ values }: Curve, peak: Peak): boolean {
  return values[values.length - 1] > (1 - PAST_PEAK_DROP) * values[peak.frame];
}

/**
 * When the curve first rises through `share` of its peak and stays there for another frame, so
 * that one noisy frame is no arrival. The first frame's time if it starts above.
 */
export function risingTimeS(curve: Curve, peak: Peak, share: number): number {
  const { timesS, values } = curve;
  const level = Math.min(share * peak.height, values[peak.frame]);
  let frame = 0;
  while (frame < peak.frame && (values[frame] < level || values[frame + 1] < level)) frame++;
  return frame === 0 ? timesS[0] : crossingS(curve, frame - 1, level);
}

/** When the curve last falls through `share` of its peak. NaN if it ends above. */
export function fallingTimeS(curve: Curve, peak: Peak, share: number): number {
  const { values } = curve;
  const level = share * peak.height;
  let frame = values.length - 1;
  if (values[frame] >= level) return NaN;
  while (frame > peak.frame && (values[frame] < level || values[frame - 1] < level)) frame--;
  return crossingS(curve, frame, level);
}

function crossingS({ timesS, values }: Curve, before: number, level: number): number {
  const share = (level - values[before]) / (values[before + 1] - values[before]);
  return timesS[before] + share * (timesS[before + 1] - timesS[before]);
}

/** When the curve climbs fastest on its way to the peak, refined by the slopes on either side. */
export function steepestTimeS({ timesS, values }: Curve, peak: Peak): number {
  const slopes: Curve & { timesS: number[] } = { timesS: [], values: [] };
  const last = Math.min(peak.frame + 1, values.length - 1);
  for (let from = 0, to = 1; from < last; from++) {
    while (to < last && timesS[to] - timesS[from] < LEAST_SLOPE_SPAN_S) to++;
    slopes.timesS.push((timesS[from] + timesS[to]) / 2);
    slopes.values.push((values[to] - values[from]) / (timesS[to] - timesS[from]) || 0);
  }
  return findPeak(slopes).timeS;
}

/** The integral of the curve times (t - `originS`) to the `power`, by the trapezium rule. */
export function moment({ timesS, values }: Curve, power: 0 | 1, originS = 0): number {
  let sum = 0;
  for (let at = 1; at < values.length; at++) {
    const from = power ? values[at - 1] * (timesS[at - 1] - originS) : values[at - 1];
    const to = power ? values[at] * (timesS[at] - originS) : values[at];
    sum += ((from + to) / 2) * (timesS[at] - timesS[at - 1]);
  }
  return sum;
}

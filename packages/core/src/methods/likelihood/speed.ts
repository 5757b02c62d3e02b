import { stepAlong, type Samples } from './samples';
import { quantile, robustSpread } from './numbers';
import { SPEED } from './tuning';

/** The rate at which the bolus crosses epipolar planes, which is the same in both views. */
export interface Speeds {
  /** Radians a second, so millimetres a second per height. NaN where the arrivals cannot tell. */
  rate: Float64Array;
  /** How much the rate changes from one sample to the next: no match can be closer than that. */
  slack: Float64Array;
}

/** The noise of one arrival, from how far each lies from the mean of its two neighbours. */
function arrivalRoughnessS(samples: Samples): number {
  const { arrivalS, arrivalByHand, line } = samples;
  const bends = new Float64Array(samples.count).fill(NaN);
  for (let i = 1; i < samples.count - 1; i++) {
    if (line[i - 1] !== line[i + 1] || arrivalByHand[i]) continue;
    bends[i] = Math.abs(arrivalS[i] - (arrivalS[i - 1] + arrivalS[i + 1]) / 2);
  }
  return robustSpread(bends) / Math.sqrt(1.5);
}

/** A ratio of two differences along the line, so the way in which it was drawn does not matter. */
export function measureSpeeds(samples: Samples): Speeds {
  const { angle, arrivalS, count } = samples;
  const noiseS = Math.SQRT2 * arrivalRoughnessS(samples);
  const halfWindow = halfWindowFor(samples, noiseS);
  const rate = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const from = stepAlong(samples, i, -halfWindow);
    const to = stepAlong(samples, i, halfWindow);
    const seconds = arrivalS[to] - arrivalS[from];
    rate[i] =
      Math.abs(seconds) > SPEED.leastSds * noiseS ? (angle[to] - angle[from]) / seconds : NaN;
  }
  const slack = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    slack[i] = Math.abs(rate[stepAlong(samples, i, 1)] - rate[stepAlong(samples, i, -1)]) / 2 || 0;
  }
  return { rate, slack };
}

function halfWindowFor(samples: Samples, noiseS: number): number {
  const longest = Math.ceil(SPEED.longestHalfWindowMm / samples.stepMm);
  const perStep = samples.arrivalS.map((arrivalS, i) => {
    const to = stepAlong(samples, i, longest);
    return Math.abs(samples.arrivalS[to] - arrivalS) / (to - i);
  });
  const wanted = noiseS / (SPEED.wantedPrecision * 2 * quantile(perStep, 0.5));
  return Math.min(longest, Math.max(1, Math.round(wanted) || 1));
}

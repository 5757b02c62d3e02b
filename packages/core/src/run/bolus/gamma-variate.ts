import type { Curve } from './curve';
import { risingTimeS, type Peak } from './curve-shape';

/** Frames below this share of the peak are mostly noise once their logarithm is taken. */
const LEAST_SHARE = 0.05;

/** The fit ends where the wash-out reaches this share of the peak; later, veins and stain add to it. */
const END_SHARE = 0.3;

/** The model has four parameters. */
const LEAST_FRAMES = 4;

/** The onsets tried lie this far before the first fitted frame, in rise times. */
const ONSET_LEADS = [0.04, 0.1, 0.2, 0.35, 0.6, 1.2];

/** A fit that misses the frames by more than this share of the peak describes some other curve. */
const MOST_MISFIT_SHARE = 0.15;

const NEWTON_STEPS = 5;

/** ln value = level + power * ln(t - onset) - rate * (t - onset) */
interface Fit {
  onsetS: number;
  power: number;
  rate: number;
  /** The root mean square, as a share of the peak. */
  misfit: number;
}

/** The frames of the first pass, each with the logarithm of its share of the peak. */
interface FirstPass {
  timesS: number[];
  logs: number[];
  /** The squared share, which makes a fit of logarithms weigh errors as a fit of values would. */
  weights: number[];
}

/**
 * When the gamma variate that fits the first pass reaches half of its peak. That is far steadier
 * than the fit's onset, and comparable with the other methods. NaN where no such curve fits.
 *
 * For a given onset the logarithm of the model is linear in the other parameters, so the fit needs
 * no iteration and is quick enough for every pixel of a map.
 */
export function gammaArrivalS(curve: Curve, peak: Peak): number {
  const pass = firstPass(curve, peak);
  const { timesS } = pass;
  if (timesS.length < LEAST_FRAMES || timesS[timesS.length - 1] <= peak.timeS) return NaN;
  const riseS = peak.timeS - risingTimeS(curve, peak, LEAST_SHARE);
  let best: Fit | null = null;
  for (const lead of ONSET_LEADS) {
    const fit = fitFrom(pass, timesS[0] - lead * riseS);
    if (fit.power > 0 && fit.rate > 0 && fit.misfit < (best?.misfit ?? MOST_MISFIT_SHARE))
      best = fit;
  }
  if (best === null) return NaN;
  const toPeakS = best.power / best.rate;
  const arrivalS = best.onsetS + toPeakS * halfPeakShare(best.power);
  // The fit sees no empty frame, so it must not claim an arrival before the last one.
  const emptyS = curve.timesS[Math.max(curve.timesS.indexOf(timesS[0]) - 1, 0)];
  return arrivalS >= emptyS && arrivalS <= peak.timeS ? arrivalS : NaN;
}

function firstPass({ timesS, values }: Curve, peak: Peak): FirstPass {
  let frame = peak.frame;
  while (frame > 0 && values[frame - 1] > LEAST_SHARE * peak.height) frame--;
  const pass: FirstPass = { timesS: [], logs: [], weights: [] };
  for (; frame < values.length && values[frame] > LEAST_SHARE * peak.height; frame++) {
    const share = values[frame] / peak.height;
    pass.timesS.push(timesS[frame]);
    pass.logs.push(Math.log(share));
    pass.weights.push(share * share);
    if (frame > peak.frame && share < END_SHARE) break;
  }
  return pass;
}

/** Weighted least squares of the logarithms `y` on `u` = ln(age) and `v` = -age. */
function fitFrom({ timesS, logs, weights }: FirstPass, onsetS: number): Fit {
  let [w, u, v, y, uu, uv, vv, uy, vy, yy] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let at = 0; at < timesS.length; at++) {
    const age = timesS[at] - onsetS;
    const logAge = Math.log(age);
    const weight = weights[at];
    w += weight;
    u += weight * logAge;
    v -= weight * age;
    y += weight * logs[at];
    uu += weight * logAge * logAge;
    uv -= weight * logAge * age;
    vv += weight * age * age;
    uy += weight * logAge * logs[at];
    vy -= weight * age * logs[at];
    yy += weight * logs[at] * logs[at];
  }
  uu -= (u * u) / w;
  uv -= (u * v) / w;
  vv -= (v * v) / w;
  uy -= (u * y) / w;
  vy -= (v * y) / w;
  const power = (vv * uy - uv * vy) / (uu * vv - uv * uv);
  const rate = (uu * vy - uv * uy) / (uu * vv - uv * uv);
  const unexplained = Math.max(yy - (y * y) / w - power * uy - rate * vy, 0);
  return { onsetS, power, rate, misfit: Math.sqrt(unexplained / timesS.length) };
}

/** The x below 1 at which (x e^(1 - x)) ^ power is a half, by Newton's method on ln x. */
function halfPeakShare(power: number): number {
  const drop = Math.LN2 / power;
  let log = -Math.sqrt(2 * drop);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const x = Math.exp(log);
    log -= (log + 1 - x + drop) / (1 - x);
  }
  return Math.exp(log);
}

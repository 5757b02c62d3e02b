import type { Curve } from '../bolus/curve';

/** Of a tissue curve, against the arterial input's unit. */
export interface Passage {
  flow: number;
  volume: number;
  transitS: number;
  tmaxS: number;
  /** What the fitted curve has left in the last frame, as a share of its peak. */
  leftShare: number;
}

const STEP_S = 0.05;
const DELAY_S = { from: -0.3, step: 0.1, count: 84 };
const TRANSIT_S = { from: 0.5, factor: 1.1, count: 36 };
/** Of the gamma distribution of transit times: from a well-mixed pool to nearly plug flow. */
const SHAPES = [1, 2, 3, 5];
/** One in so many delays and transit times is tried first. */
const COARSE = 4;
/** As a correlation. Curves that are more alike cannot be told apart. */
const MOST_ALIKE = 0.9;

/** The share of the blood that is still in the tissue (Erlang's survival function). */
function residue(shape: number, age: number): number {
  let [term, sum] = [1, 1];
  for (let order = 1; order < shape; order++) sum += term *= (shape * age) / order;
  return sum * Math.exp(-shape * age);
}

function valueAt({ timesS, values }: Curve, timeS: number): number {
  const after = timesS.findIndex((other) => other >= timeS);
  if (after <= 0) return after ? values[values.length - 1] : values[0];
  const share = (timeS - timesS[after - 1]) / (timesS[after] - timesS[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

/**
 * Deconvolution with a model of the residue, after Mouridsen et al. (2006): a delay and gamma-distributed transit
 * times, by least squares. Unlike a truncated SVD it does not flatten the residue at a few frames a second.
 * Some of the `vessels` nearby leaks into a tissue curve, so any share of theirs is fitted with it.
 */
export function deconvolver(
  input: Curve,
): (values: Float32Array, vessels: Float32Array) => Passage {
  const { timesS } = input;
  const frames = timesS.length;
  const steps = Math.ceil((timesS[frames - 1] - timesS[0] - DELAY_S.from) / STEP_S) + 2;
  const fine = Array.from({ length: steps }, (_, at) => valueAt(input, timesS[0] + at * STEP_S));
  const transitOf = (at: number): number => TRANSIT_S.from * TRANSIT_S.factor ** at;
  const delayOf = (at: number): number => DELAY_S.from + at * DELAY_S.step;
  const atomAt = (shape: number, transit: number, delay: number): number =>
    (shape * TRANSIT_S.count + transit) * DELAY_S.count + delay;
  const curves = new Float32Array(atomAt(SHAPES.length, 0, 0) * frames);
  const sizes = new Float32Array(curves.length / frames);
  SHAPES.forEach((order, shape) => {
    for (let transit = 0; transit < TRANSIT_S.count; transit++) {
      const kept = fine.map(
        (_, at) => (at ? 1 : 0.5) * STEP_S * residue(order, (at * STEP_S) / transitOf(transit)),
      );
      const response = fine.map((_, now) => {
        let sum = 0;
        for (let age = 0; age <= now; age++) sum += kept[age] * fine[now - age];
        return sum;
      });
      for (let delay = 0; delay < DELAY_S.count; delay++) {
        const atom = atomAt(shape, transit, delay);
        const curve = timesS.map(
          (timeS) => response[Math.round((timeS - timesS[0] - delayOf(delay)) / STEP_S)] ?? 0,
        );
        sizes[atom] = Math.hypot(...curve);
        curves.set(
          curve.map((value) => value / sizes[atom] || 0),
          atom * frames,
        );
      }
    }
  });

  return (values, vessels) => {
    const size = Math.hypot(...vessels) || 1;
    const leak = vessels.map((value) => value / size);
    const leaked = leak.reduce((sum, value, at) => sum + value * values[at], 0);
    let amount = 0;
    /** The length of what the fit explains. It leaves the atom's own part in `amount`. */
    const matchOf = (atom: number): number => {
      let own = 0,
        shared = 0;
      for (let at = 0, start = atom * frames; at < frames; at++) {
        own += curves[start + at] * values[at];
        shared += curves[start + at] * leak[at];
      }
      const isLeaking = leaked > shared * own && shared < MOST_ALIKE;
      amount = isLeaking ? (own - shared * leaked) / (1 - shared * shared) : own;
      return isLeaking && amount > 0
        ? Math.sqrt(amount * (own - shared * leaked) + leaked * leaked)
        : amount;
    };
    let best = { shape: 0, transit: 0, delay: 0, match: -Infinity };
    function search(
      shape: number,
      transits: number[],
      delays: number[],
      stride: number,
    ): typeof best {
      let own = { shape, transit: 0, delay: 0, match: -Infinity };
      for (
        let transit = Math.max(0, transits[0]);
        transit < Math.min(TRANSIT_S.count, transits[1]);
        transit += stride
      ) {
        for (
          let delay = Math.max(0, delays[0]);
          delay < Math.min(DELAY_S.count, delays[1]);
          delay += stride
        ) {
          const match = matchOf(atomAt(shape, transit, delay));
          if (match > own.match) own = { shape, transit, delay, match };
        }
      }
      return own;
    }
    const rough = search(1, [0, Infinity], [0, Infinity], COARSE);
    const round = (at: number): number[] => [at - COARSE - 1, at + COARSE + 2];
    for (const shape of SHAPES.keys()) {
      const own = search(shape, round(rough.transit), round(rough.delay), 1);
      if (own.match > best.match) best = own;
    }
    const atom = atomAt(best.shape, best.transit, best.delay);
    const curve = curves.subarray(atom * frames, (atom + 1) * frames);
    matchOf(atom);
    const [flow, transitS] = [amount / sizes[atom], transitOf(best.transit)];
    return {
      flow,
      volume: flow * transitS,
      transitS,
      tmaxS: Math.max(0, delayOf(best.delay)),
      leftShare: curve[frames - 1] / Math.max(...curve),
    };
  };
}

import fc from 'fast-check';
import { ARRIVAL_METHODS, DEFAULT_ARRIVAL, type ArrivalSettings } from '../arrival-settings';
import { bolus, HALF_PEAK_AGE_S } from '../testing/scene';
import type { Curve } from './curve';
import { curveFigures, curveLimits, QUANTITIES } from './curve-figures';

/** Five frames a second, slowing to two after three seconds. */
const TIMES_S = Array.from({ length: 26 }, (_, at) => (at <= 15 ? at / 5 : 3 + (at - 15) / 2));

function passing(onsetS: number, timesS = TIMES_S): Curve {
  return { timesS, values: timesS.map((timeS) => 2 * bolus(timeS - onsetS)) };
}

function of(values: number[]): Curve {
  return { timesS: values.map((_, at) => at), values };
}

function by(method: ArrivalSettings['method']): ArrivalSettings {
  return { method, thresholdShare: 0.2 };
}

test.each([
  ['half-peak', HALF_PEAK_AGE_S, 0.015],
  ['threshold', 0.2865, 0.03],
  ['steepest-slope', 1 - 1 / Math.sqrt(3), 0.05],
  ['gamma-variate', HALF_PEAK_AGE_S, 0.015],
] as const)('%s finds the arrival between frames', (method, ageS, toleranceS) => {
  for (let onsetS = 0.3; onsetS < 2.3; onsetS += 0.07) {
    const { arrivalS } = curveFigures(passing(onsetS), by(method));
    expect(Math.abs((arrivalS ?? NaN) - onsetS - ageS)).toBeLessThan(toleranceS);
  }
});

test("the figures are the gamma variate's own, also where the frames slow down", () => {
  const figures = curveFigures(passing(1.9), DEFAULT_ARRIVAL);
  expect(figures.timeToPeakS).toBeCloseTo(2.9, 1);
  expect(figures.peak).toBeCloseTo(2, 1);
  expect(figures.widthS).toBeCloseTo(1.377, 1);
  expect(figures.meanTransitS).toBeCloseTo(4 / 3 - 0.211, 1);
  expect(figures.area).toBeCloseTo((2 * 6 * Math.E ** 3) / 81, 1);
});

test('one noisy frame is no arrival', () => {
  expect(curveFigures(of([0, 6, 0, 0, 10, 8, 0]), DEFAULT_ARRIVAL).arrivalS).toBeCloseTo(3.5, 0);
});

test('a saturated top is not overshot', () => {
  const figures = curveFigures(of([0, 0, 8, 8, 8, 0]), DEFAULT_ARRIVAL);
  expect(figures).toMatchObject({ peak: 8, arrivalS: 1.5, widthS: 3 });
});

test.each(ARRIVAL_METHODS)(
  'by %s, a curve that starts filled arrives with the first frame',
  (method) => {
    const curve = passing(0, TIMES_S.slice(4));
    expect(curveFigures(curve, by(method))).toMatchObject({
      arrivalS: 0.8,
      widthS: null,
      meanTransitS: null,
    });
    expect(curveLimits(curve)).toEqual({ filledAtStart: true, cutShort: false });
  },
);

test('a curve that is still rising has no peak time, width, transit or fit', () => {
  const curve = passing(1, TIMES_S.slice(0, 10));
  const figures = curveFigures(curve, by('gamma-variate'));
  expect(figures).toMatchObject({
    arrivalS: null,
    timeToPeakS: null,
    widthS: null,
    meanTransitS: null,
  });
  expect(curveLimits(curve)).toEqual({ filledAtStart: false, cutShort: true });
});

test.each([[[0, 0, 9, 1, 0, 0]], [[0, 9, 4, 4, 4, 10, 4, 9, 9, 0]]])(
  'no gamma variate fits %j',
  (values) => {
    expect(curveFigures(of(values), by('gamma-variate')).arrivalS).toBeNull();
  },
);

test.each([[[0.1, -0.2, 0.3, 0]], [[0, 0]], [[5]], [[]]])('%j has no figures', (values) => {
  expect(Object.values(curveFigures(of(values), DEFAULT_ARRIVAL, 0.1))).toEqual(
    QUANTITIES.map(() => null),
  );
});

test('whatever the curve, its times lie within the run', () => {
  const frames = fc.array(
    fc.tuple(fc.integer({ min: 0, max: 9 }), fc.integer({ min: -9, max: 99 })),
  );
  fc.assert(
    fc.property(frames, fc.constantFrom(...ARRIVAL_METHODS), (steps, method) => {
      let nowS = 0;
      const curve = {
        timesS: steps.map(([gap]) => (nowS += gap / 8)),
        values: steps.map(([, value]) => value),
      };
      const { arrivalS, timeToPeakS, widthS } = curveFigures(curve, by(method));
      for (const timeS of [arrivalS, timeToPeakS, widthS]) {
        expect(timeS ?? 0).toBeGreaterThanOrEqual(-1e-9);
        expect(timeS ?? 0).toBeLessThanOrEqual(nowS + 1e-9);
      }
    }),
    { numRuns: 2000 },
  );
});

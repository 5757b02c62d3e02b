import { ARRIVAL_METHODS, DEFAULT_ARRIVAL } from '../arrival-settings';
import { subtractRun } from '../subtraction/subtract';
import {
  at,
  bolus,
  BRANCH_X,
  HALF_PEAK_AGE_S,
  onsetS,
  runOf,
  SIDE,
  STORED_SUBTRACTED,
  TRUNK_PEAK,
  TRUNK_X,
  tube,
  vessels,
} from '../testing/scene';
import { flowColour, paintFlowMap } from './flow-colours';
import { flowMap } from './flow-map';

const head = subtractRun(runOf(), {});

test('the arrival map follows the bolus, on a black ground', () => {
  const { values, strength, range } = flowMap(head, 'arrivalS', DEFAULT_ARRIVAL);
  for (const y of [10, 50, 120]) {
    expect(values[at(TRUNK_X, y)]).toBeCloseTo(onsetS(y) + HALF_PEAK_AGE_S, 1);
    expect(values[at(BRANCH_X, y)]).toBeCloseTo(onsetS(y) + HALF_PEAK_AGE_S, 1);
  }
  expect(range[0]).toBeCloseTo(1 + HALF_PEAK_AGE_S, 1);
  expect(range[1]).toBeCloseTo(2 + HALF_PEAK_AGE_S, 1);
  expect(strength[at(TRUNK_X, 64)]).toBeGreaterThan(strength[at(BRANCH_X, 64)]);
  const isGround = (_: number, pixel: number): boolean => Math.abs((pixel % SIDE) - 64) < 12;
  expect(strength.filter(isGround).every((value) => value === 0)).toBe(true);
  expect(values.filter(isGround).every(Number.isNaN)).toBe(true);
});

test.each(ARRIVAL_METHODS)('by %s, a short run shows its filled trunk as earliest', (method) => {
  const run = subtractRun(runOf(STORED_SUBTRACTED), {});
  const { values } = flowMap(run, 'arrivalS', { ...DEFAULT_ARRIVAL, method });
  const [low, middle, high] = [120, 50, 5].map((y) => values[at(TRUNK_X, y)]);
  expect(low).toBe(0);
  expect(middle).toBeGreaterThan(low);
  expect(high).toBeGreaterThan(middle);
});

test('a time window hides the veins, and uncovers the artery beneath', () => {
  const iodine = (x: number, y: number, timeS: number): number =>
    vessels(x) * bolus(timeS - 0.5) + tube(y - 64, 6) * bolus(timeS - 3.5);
  const run = subtractRun(runOf({ frameCount: 22, iodine }), {});
  const [whole, early] = [undefined, [0, 3] as const].map(
    (windowS) => flowMap(run, 'arrivalS', DEFAULT_ARRIVAL, windowS).values,
  );
  expect(whole[at(BRANCH_X, 64)]).toBeGreaterThan(3.5);
  expect(early[at(BRANCH_X, 64)]).toBeCloseTo(0.5 + HALF_PEAK_AGE_S, 1);
  expect(early[at(64, 64)]).toBeNaN();
});

test('a window without frames gives an empty map', () => {
  const { values, range } = flowMap(head, 'peak', DEFAULT_ARRIVAL, [20, 30]);
  expect(values.every(Number.isNaN)).toBe(true);
  expect(range).toEqual([0, 1]);
});

test('a run without a bolus has a peak but no times', () => {
  const steady = { ...head, hasBolus: false };
  expect(flowMap(steady, 'arrivalS', DEFAULT_ARRIVAL).values.every(Number.isNaN)).toBe(true);
  expect(flowMap(steady, 'peak', DEFAULT_ARRIVAL).values[at(TRUNK_X, 64)]).toBeCloseTo(
    TRUNK_PEAK,
    1,
  );
});

test('the light and dark edge of a moved bone is not shown as an early vessel', () => {
  const bone = (x: number): number => 0.08 * (tube(x - 63, 2) - tube(x - 66, 2));
  const run = subtractRun(runOf({ ...STORED_SUBTRACTED, bone }), {});
  const { strength } = flowMap(run, 'arrivalS', DEFAULT_ARRIVAL);
  expect(strength[at(63, 120)]).toBeLessThan(0.1);
  expect(strength[at(BRANCH_X, 120)]).toBeGreaterThan(0.4);
});

test('painting gives hue to the value and brightness to the contrast, and grey to no value', () => {
  const values = Float32Array.of(-5, 3, NaN, NaN);
  const strength = Float32Array.of(1, 0.5, 0.5, 0);
  const map = { rows: 1, columns: 4, quantity: 'arrivalS' as const, values, strength };
  const halfBlue = flowColour(1).map((channel) => Math.round(channel / 2));
  const painted = paintFlowMap({ ...map, range: [0, 9] }, [1, 3]);
  expect([...painted]).toEqual([...flowColour(0), ...halfBlue, 56, 56, 56, 0, 0, 0]);
  expect(flowColour(0)[0]).toBe(255);
  expect(flowColour(1)[2]).toBe(255);
});

import { clockOf, loopedTimeS, nearestFrame } from './clock';

const slowingDown = clockOf({ frameCount: 5, timesS: { value: [0, 0.25, 0.5, 1, 2] } }, 0.04);

test('finds frames by time in a run that slows down', () => {
  expect([-1, 0.3, 0.8, 1.5, 1.6, 9].map((timeS) => nearestFrame(slowingDown, timeS))).toEqual([
    0, 1, 3, 3, 4, 4,
  ]);
});

test('a run without timing can still be scrolled', () => {
  const clock = clockOf({ frameCount: 3, timesS: null }, 0);
  expect(clock.map((timeS) => nearestFrame(clock, timeS))).toEqual([0, 1, 2]);
});

test('playback loops after the plane that ends last', () => {
  expect(loopedTimeS([[0, 0.5, 1], slowingDown], 2.5)).toBeCloseTo(2.5);
  expect(loopedTimeS([[0, 0.5, 1], slowingDown], 2.64)).toBeCloseTo(0.1);
  expect(loopedTimeS([[-1, 0, 1], slowingDown], 2.64)).toBeCloseTo(-0.9);
});

import type { Intensity } from '../run';
import { LOG } from '../testing/scene';
import { attenuationScale } from './attenuation';

function table(length: number, entry: (index: number) => number): Intensity['toLinear'] {
  return { firstValue: 0, table: Array.from({ length }, (_, index) => entry(index)) };
}

const rising = table(4096, (index) => 1000 * Math.exp(index / 500));
const falling = table(4096, (index) => 1000 * Math.exp((4095 - index) / 500));
const squares = table(256, (index) => index ** 2);

test.each<[string, Partial<Intensity>, number, number, number]>([
  ['linear', { scale: 'linear' }, 2000, 1000, Math.LN2],
  ['linear over bone', { scale: 'linear' }, 200, 100, Math.LN2],
  ['linear, inverted', { scale: 'linear', inverted: true }, 2095, 3095, Math.LN2],
  ['log with a table', { toLinear: rising }, 2000, 1750, 0.5],
  ['log with a falling table', { toLinear: falling }, 1750, 2000, 0.5],
  ['log, inverted twice over', { toLinear: falling, inverted: true }, 1750, 2000, 0.5],
  ['log without a table', {}, 2000, 1488, 0.5],
  ['log, inverted', { inverted: true }, 1488, 2000, 0.5],
  ['display with a table', { scale: 'display', toLinear: squares }, 200, 100, Math.log(4)],
  ['display without one', { scale: 'display', bitsStored: 8 }, 200, 168, 0.5],
])('%s values give the iodine its attenuation', (_, intensity, clear, filled, expected) => {
  const convert = attenuationScale({ ...LOG, ...intensity });
  for (const Pixels of [Uint16Array, Int16Array, Float32Array]) {
    const [before, after] = convert(Pixels.of(clear, filled));
    expect(after - before).toBeCloseTo(expected, 4);
  }
});

test('log values bypass a table that is not exponential', () => {
  const convert = attenuationScale({ ...LOG, toLinear: squares });
  const [a, b, c, d] = convert(Uint8Array.of(250, 240, 30, 20));
  expect(b - a).toBeCloseTo(d - c, 5);
});

test('a table starts at its first value, and its ends continue', () => {
  const toLinear = { firstValue: -2, table: [100, 200, 400] };
  const values = attenuationScale({ ...LOG, scale: 'display', toLinear })(Int16Array.of(-9, -1, 7));
  expect([...values].map((value) => Math.round(Math.exp(-value)))).toEqual([100, 200, 400]);
});

test('no radiation at all stays finite', () => {
  const [value] = attenuationScale({ ...LOG, scale: 'linear' })(Uint16Array.of(0));
  expect(Number.isFinite(value)).toBe(true);
});

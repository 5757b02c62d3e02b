import { unpack } from '../../image';
import type { SubtractedRun } from '../subtracted-run';
import {
  at,
  CLEAR,
  runOf,
  STORED_SUBTRACTED,
  TRUNK_PEAK,
  TRUNK_X,
  tube,
  vessels,
  type Scene,
} from '../testing/scene';
import { subtractRun } from './subtract';

function stored(changes: Partial<Scene> = {}): SubtractedRun {
  return subtractRun(runOf({ ...STORED_SUBTRACTED, ...changes }), {});
}

describe('a run stored subtracted', () => {
  const plain = stored();
  const trunk = unpack(plain.frames[1]).values[at(TRUNK_X, 120)];

  test('is recognised, and keeps the contrast of its first frame', () => {
    expect(plain).toMatchObject({ kind: 'subtracted', maskFrames: [], hasBolus: true });
    expect(plain.warnings[0]).toContain('already subtracted');
    expect(unpack(plain.frames[0]).values[at(TRUNK_X, 120)]).toBeGreaterThan(50 * plain.noise);
    expect(Math.abs(unpack(plain.frames[0]).values[at(CLEAR.x, CLEAR.y)])).toBeLessThan(
      4 * plain.noise,
    );
  });

  test('gives the same contrast as a negative print with a white shutter', () => {
    const negative = stored({
      store: (attenuation) => 75 + 300 * attenuation,
      overlay: (x) => (x < 14 ? 255 : null),
    });
    expect(unpack(negative.frames[1]).values[at(TRUNK_X, 120)]).toBeCloseTo(trunk, 1);
    expect(unpack(negative.frames[1]).values[at(5, 60)]).toBe(0);
    expect(negative.warnings).toContainEqual(expect.stringContaining('brighter'));
  });

  test('loses its black border, but not a black vessel that runs into it', () => {
    const run = stored({
      store: (attenuation) => 180 - 600 * attenuation,
      overlay: (x, y) => (x < 20 || x > 107 || y > 117 ? 0 : null),
    });
    expect(run.kind).toBe('subtracted');
    expect(
      [at(19, 60), at(108, 60), at(TRUNK_X, 118)].map(
        (pixel) => unpack(run.frames[1]).values[pixel],
      ),
    ).toEqual([0, 0, 0]);
    expect(unpack(run.frames[1]).values[at(TRUNK_X, 114)]).toBeGreaterThan(trunk);
    expect(run.noise / plain.noise).toBeCloseTo(2, 0);
  });

  test.each([
    ['black', 6, (): number => 0],
    ['outlined, in a still,', 1, (y: number): number => (y % 2 ? 255 : 0)],
  ])('loses its %s text', (_, frameCount, ink) => {
    const overlay = (x: number, y: number) =>
      x > 100 && x < 120 && x % 3 && y > 9 && y < 16 ? ink(y) : null;
    const first = unpack(stored({ frameCount, overlay }).frames[0]).values;
    expect(first[at(103, 12)]).toBe(0);
    expect(first[at(TRUNK_X, 120)]).toBeGreaterThan(trunk / 2);
  });

  test('keeps a short vessel that beats between full black and the background', () => {
    const iodine = (x: number, y: number, timeS: number): number =>
      vessels(x) +
      (Math.abs(y - 30) < 4 ? 3 * tube(x - 100 - 3 * ((4 * timeS) % 2), 2) : 0) +
      (Math.hypot(x - 101, y - 30) < 12 ? 0.2 * ((4 * timeS) % 2) : 0);
    expect(unpack(stored({ iodine }).frames[0]).values[at(100, 30)]).toBeGreaterThan(trunk);
  });

  test('has neither times nor a bolus as a still, and keeps a small dense sac', () => {
    const iodine = (x: number, y: number): number =>
      vessels(x) + tube(Math.hypot(x - 105, y - 30), 4);
    const still = stored({ frameCount: 1, iodine });
    expect(still).toMatchObject({
      kind: 'subtracted',
      timesS: null,
      hasBolus: false,
      fullestFrame: 0,
    });
    expect(unpack(still.frames[0]).values[at(105, 30)]).toBeGreaterThan(trunk);
  });

  test.each(['masked', 'unmasked'] as const)('is treated as %s when the user says so', (kind) => {
    expect(subtractRun(runOf(STORED_SUBTRACTED), { kind }).kind).toBe(kind);
  });
});

describe('a run without a mask', () => {
  const bone = (x: number, y: number): number => 0.5 + ((x - 50) ** 2 + (y - 70) ** 2) / 20_000;
  const header = { mask: null };

  test('keeps the full depth of a wide tube on an uneven ground, and has no bolus', () => {
    const overlay = (_: number, y: number) => (y < 8 ? 100 : null);
    const run = subtractRun(runOf({ frameCount: 4, bone, iodine: vessels, overlay, header }), {});
    expect(run).toMatchObject({ kind: 'unmasked', maskFrames: [], hasBolus: false });
    expect(unpack(run.frames[0]).values[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
    const ground = unpack(run.frames[0]).values.filter((_, pixel) => vessels(pixel % 128) === 0);
    expect(Math.max(...ground.map(Math.abs))).toBeLessThan(0.05);
  });

  test('has a bolus when it only started late', () => {
    const run = subtractRun(
      runOf({ frameCount: 12, bone, iodine: STORED_SUBTRACTED.iodine, header }),
      {},
    );
    expect(run).toMatchObject({ kind: 'unmasked', hasBolus: true });
  });

  test('gives no arrival times when its vessels beat', () => {
    const shift = (frame: number) => ({ x: 8 * Math.sin(1.5 * frame), y: 0 });
    const iodine = (x: number, _: number, timeS: number): number => vessels(x + shift(4 * timeS).x);
    const run = subtractRun(runOf({ bone, iodine, header }), {});
    expect(run).toMatchObject({ kind: 'unmasked', hasBolus: false });
    expect(run.warnings).toContainEqual(expect.stringContaining('vessels move'));
  });
});

import { InputError } from '../../basics';
import { median } from '../../math';
import { unpack } from '../../image';
import {
  at,
  bolus,
  CLEAR,
  LOG,
  onsetS,
  runOf,
  skull,
  TRUNK_PEAK,
  TRUNK_X,
  tube,
  vessels,
} from '../testing/scene';
import { subtractRun } from './subtract';

const head = runOf();
const STILL = { x: 0, y: 0 };
const noMask = { mask: null };

describe('the mask', () => {
  test('leaves the iodine alone, and measures the noise', () => {
    const run = subtractRun(head, {});
    expect(run).toMatchObject({ kind: 'masked', maskFrames: [0, 1], hasBolus: true, warnings: [] });
    expect(unpack(run.frames[10]).values[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
    expect(Math.abs(unpack(run.frames[10]).values[at(CLEAR.x, CLEAR.y)])).toBeLessThan(0.02);
    expect(run.noise / (0.005 * Math.sqrt(1.5))).toBeCloseTo(1, 1);
    expect(Math.abs(run.fullestFrame - 10.5)).toBeLessThan(1);
  });

  test('is taken in the log domain from linear values', () => {
    const linear = runOf({
      store: (attenuation) => 4000 * Math.exp(-attenuation),
      header: { intensity: { ...LOG, scale: 'linear' } },
    });
    const { frames } = subtractRun(linear, {});
    // Row 24 lies under the skull's ring, and row 96 does not.
    for (const y of [24, 96]) {
      const expected = TRUNK_PEAK * bolus(2.5 - onsetS(y));
      expect(Math.abs(unpack(frames[10]).values[at(TRUNK_X, y)] - expected)).toBeLessThan(0.02);
    }
  });

  test('is found before the contrast when the header names none', () => {
    const run = subtractRun(runOf({ header: noMask }), {});
    expect(run).toMatchObject({ kind: 'masked', maskFrames: [0, 1, 2, 3] });
    expect(run.warnings).toEqual([expect.stringContaining('frames 1 to 4')]);
  });

  test("is found too when the header's does not exist", () => {
    const run = subtractRun(runOf({ header: { mask: { frames: [40], shift: null } } }), {});
    expect(run.maskFrames).toEqual([0, 1, 2, 3]);
    expect(run.warnings[0]).toContain('does not fit');
  });

  test('draws a warning when the chosen one holds contrast', () => {
    const run = subtractRun(head, { maskFrames: [10] });
    expect(run.maskFrames).toEqual([10]);
    expect(run.warnings).toEqual([expect.stringContaining('fits badly')]);
  });

  test('does not pass a flickering exposure off as iodine', () => {
    const flicker = runOf({ iodine: (x, _, timeS) => (timeS === 1 ? 0.1 + vessels(x) : 0) });
    const { values } = unpack(subtractRun(flicker, {}).frames[4]);
    expect(Math.abs(values[at(CLEAR.x, CLEAR.y)])).toBeLessThan(0.02);
  });

  test('finds no bolus when nothing was injected', () => {
    expect(subtractRun(runOf({ iodine: () => 0 }), {}).hasBolus).toBe(false);
  });

  test('counts arteries, not the fuller veins, for the fullest frame', () => {
    const iodine = (x: number, _: number, timeS: number): number =>
      vessels(x) * bolus(timeS - 1) + 0.5 * tube(x - 64, 12) * bolus(timeS - 4.5);
    expect(subtractRun(runOf({ frameCount: 26, iodine }), {}).fullestFrame).toBe(8);
  });
});

describe('the shift', () => {
  const drift = (frame: number) => ({
    x: 0.43 * Math.max(frame - 1, 0),
    y: -0.29 * Math.max(frame - 1, 0),
  });
  const moving = runOf({ shift: drift });

  test('follows the head over several pixels to a tenth of one', () => {
    const run = subtractRun(moving, {});
    run.shifts.forEach(({ x, y }, frame) => {
      expect(Math.hypot(x - drift(frame).x, y - drift(frame).y)).toBeLessThan(0.1);
    });
    expect(median(unpack(run.frames[15]).values.map(Math.abs))).toBeLessThan(0.0055);
    const unshifted = unpack(subtractRun(moving, { autoShift: false }).frames[15]).values;
    expect(median(unshifted.map(Math.abs))).toBeGreaterThan(0.03);
  });

  test('stays at zero on a still head, even with a dense vessel along a bone', () => {
    const bone = (x: number, y: number): number =>
      skull(x, y) + 0.3 * Math.tanh((x - TRUNK_X - 3) / 2);
    const { shifts } = subtractRun(runOf({ bone }), {});
    expect(shifts).toEqual(shifts.map(() => STILL));
  });

  test("falls back on the header's where the image has no edges", () => {
    const stated = { x: 0.5, y: -1 };
    const flat = runOf({ bone: () => 1, header: { mask: { frames: [0], shift: stated } } });
    const { shifts } = subtractRun(flat, {});
    expect(shifts.slice(1)).toEqual(shifts.slice(1).map(() => stated));
  });

  test("adds the user's to the header's, toward higher columns and rows", () => {
    const jumped = runOf({
      shift: (frame) => (frame > 0 ? { x: 3, y: -2 } : STILL),
      header: { mask: { frames: [0], shift: { x: 1, y: -2 } } },
    });
    const run = subtractRun(jumped, { autoShift: false, manualShift: { x: 2, y: 0 } });
    expect(run.shifts[2]).toEqual({ x: 3, y: -2 });
    expect(Math.max(...unpack(run.frames[2]).values.map(Math.abs))).toBeLessThan(0.04);
  });

  test('is not held back by a shutter, which leaves no edge behind', () => {
    const overlay = (x: number, y: number) => (Math.hypot(x - 64, y - 64) > 60 ? 0 : null);
    const run = subtractRun(runOf({ shift: drift, overlay, iodine: () => 0 }), {});
    expect(run.field.left * 128).toBeGreaterThanOrEqual(4);
    expect(run.field.bottom * 128).toBeLessThanOrEqual(125);
    expect(run.shifts[8].x).toBeCloseTo(drift(8).x, 1);
    expect(Math.max(...unpack(run.frames[8]).values.map(Math.abs))).toBeLessThan(0.06);
  });

  test('leaves nothing when the mask is moved off the image', () => {
    const run = subtractRun(head, { manualShift: { x: 500, y: -3 } });
    expect(run.frames.every(({ levels }) => levels.every((level) => level === 0))).toBe(true);
    expect(run.noise).toBeGreaterThan(0);
  });
});

test.each([
  [head, { maskFrames: [16] }, 'Run 7: mask frame 17 does not exist'],
  [runOf({ frameCount: 1 }), { kind: 'masked' as const }, 'Run 7: the mask would leave no frame'],
  [{ ...head, frames: [] }, {}, 'Run 7: it has no images'],
  [{ ...head, frames: [head.frames[0].slice(1)] }, {}, 'Run 7: frame 1 is not 128 x 128'],
  [{ ...head, frames: head.frames.slice(1) }, {}, 'Run 7: it has 15 frames but 16 frame times'],
])('bad input %# is refused by name', (run, settings, message) => {
  expect(() => subtractRun(run, settings)).toThrow(InputError);
  expect(() => subtractRun(run, settings)).toThrow(message);
});

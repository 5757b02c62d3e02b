import { median } from '../../math';
import { subtractRun } from '../subtraction/subtract';
import { at, rootMeanSquare, runOf, SIDE, TRUNK_PEAK, TRUNK_X, vessels } from '../testing/scene';
import { createGreyRenderer, type GreyView } from './grey-renderer';
import { peakImage } from './peak-image';

const run = runOf();
const subtracted = subtractRun(run, {});
const isGround = (_: number, pixel: number): boolean => Math.abs((pixel % SIDE) - 64) < 12;

/** As the screen shows it: 0 is the window's black and 1 its white. */
function shown(view: GreyView, frame: number): Float32Array {
  const { window, render } = createGreyRenderer(run, subtracted, view);
  return Float32Array.from(render(frame), (grey) => 0.5 + (grey - window.centre) / window.width);
}

test('the peak image holds every vessel at its fullest, and does not lift the ground', () => {
  const { values } = peakImage(subtracted);
  for (const y of [5, 120]) expect(values[at(TRUNK_X, y)]).toBeCloseTo(TRUNK_PEAK, 1);
  expect(Math.abs(median(values.filter(isGround)))).toBeLessThan(0.2 * subtracted.noise);
});

test("a caller may change its peak image without harming the next caller's", () => {
  peakImage(subtracted).values.fill(0);
  expect(peakImage(subtracted).values[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
});

test("a still phantom's frames are averaged", () => {
  const phantom = runOf({ bone: () => 0, iodine: vessels, header: { mask: null } });
  const steady = subtractRun(phantom, {});
  expect(rootMeanSquare(peakImage(steady).values.filter(isGround)) / steady.noise).toBeCloseTo(
    1 / 4,
    1,
  );
});

test('vessels are dark on a light ground, both within the window', () => {
  const full = shown({ kind: 'subtracted', boneShare: 0 }, 10);
  expect(full[at(TRUNK_X, 64)]).toBeGreaterThan(0);
  expect(full[at(TRUNK_X, 64)]).toBeLessThan(0.1);
  expect(median(full)).toBeCloseTo(0.78, 1);
  expect(shown({ kind: 'subtracted', boneShare: 0 }, 2)[at(TRUNK_X, 64)]).toBeCloseTo(0.78, 1);
  expect(shown({ kind: 'peak' }, 2)[at(TRUNK_X, 64)]).toBeLessThan(0.1);
});

test('the bone fades in, until the picture is the native one', () => {
  const pictures = [0, 0.3, 1].map((boneShare) => shown({ kind: 'subtracted', boneShare }, 10));
  const [none, some, all] = pictures.map((picture) => picture[at(60, 64)] - picture[at(60, 21)]);
  expect(Math.abs(none)).toBeLessThan(0.05);
  expect(some).toBeGreaterThan(0.1);
  expect(all).toBeGreaterThan(some);
  const native = run.frames[10];
  const gain = (pixel: number): number =>
    (pictures[2][pixel] - pictures[2][at(60, 64)]) / (native[pixel] - native[at(60, 64)]);
  expect(gain(at(TRUNK_X, 64)) / gain(at(60, 21))).toBeCloseTo(1, 2);
});

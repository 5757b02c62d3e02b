import { pixelDistance, type Vec3 } from '../../geometry';
import { ASYMMETRIC_LANDMARKS, createPhantom } from '../../phantom';
import { curveAt, curveFigures, curveLimits, DEFAULT_ARRIVAL } from '../../run';
import { alignClocks } from './clocks';
import { mapPixel } from './mapping';
import { matchRuns, type ComparedRun } from './match-runs';
import { analysed, inject, type Injected } from './testing/injections';

const SIZE = 128;
const { inlet, leftFork, frontFork, headTip } = ASYMMETRIC_LANDMARKS;
const MOVED: Vec3 = [22, 0, -15];
/** The head moves by 17 pixels. The tree is so sparse and small that its tip is fixed only to about 2. */
const WITHIN_PX = 2.2;
const before = inject({ size: SIZE });
const first = analysed(before);

function worstPx({ toAfter }, pixelAfter: Injected['pixelOf']): number {
  return Math.max(
    ...[leftFork, frontFork, headTip].map((place) =>
      pixelDistance(mapPixel(toAfter, before.pixelOf(place)), pixelAfter(place)),
    ),
  );
}

function clocksOf(runs: ComparedRun[], { inlets }) {
  return alignClocks(
    runs.map(({ subtracted }, side) => {
      const curve = curveAt(subtracted, inlets[side].centre, inlets[side].radiusPx);
      return { figures: curveFigures(curve, DEFAULT_ARRIVAL), limits: curveLimits(curve) };
    }),
  );
}

test('follows a moved head at another size and magnification, and finds the later injection', () => {
  const after = inject({
    size: 160,
    detectorMm: 280,
    movedMm: MOVED,
    inletS: 1.6,
    frameTimeS: 0.3,
    seed: 2,
  });
  const runs = [first, analysed(after)] as const;
  const match = matchRuns(runs);
  expect(match.shared).toBe('vessels');
  expect(worstPx(match, after.pixelOf)).toBeLessThan(WITHIN_PX);
  expect(pixelDistance(match.inlets[0].centre, before.pixelOf(inlet))).toBeLessThan(6);
  const { clocks, startsS } = clocksOf([...runs], match);
  expect(clocks).toBe('aligned');
  expect(Math.abs(startsS[0] - startsS[1] - 0.6)).toBeLessThan(0.04);
});

test('without geometry finds the zoom, and takes an inlet that the tighter field shows too', () => {
  const after = inject({ size: SIZE, detectorMm: 200, movedMm: [0, 0, -22], seed: 2 });
  expect(after.pixelOf(inlet).y).toBeGreaterThan(SIZE + 15);
  const runs = [first, { ...analysed(after), geometry: {} }] as const;
  const match = matchRuns(runs);
  expect(worstPx(match, after.pixelOf)).toBeLessThan(WITHIN_PX);
  const { startsS } = clocksOf([...runs], match);
  expect(Math.abs(startsS[0] - startsS[1])).toBeLessThan(0.04);
});

test('undoes an image that is stored mirrored', () => {
  const after = inject({ size: SIZE, movedMm: MOVED, seed: 2 });
  const mirrored = analysed({
    ...after,
    geometry: { ...after.geometry, orientation: ['R', 'F'] },
    frames: after.frames.map((frame) =>
      frame.map((_, at) => frame[at + SIZE - 1 - 2 * (at % SIZE)]),
    ),
  });
  const pixelAfter = (place) => ({ ...after.pixelOf(place), x: SIZE - 1 - after.pixelOf(place).x });
  expect(worstPx(matchRuns([first, mirrored]), pixelAfter)).toBeLessThan(WITHIN_PX);
});

describe('with another artery injected', () => {
  const { tree } = createPhantom('fractal', { size: 32 });
  const after = inject({ size: SIZE, movedMm: MOVED, tree, inletS: 0, seed: 2 });
  const other = analysed(after);

  test('follows the bone, and says so', () => {
    const match = matchRuns([first, other]);
    expect(match.shared).toBe('bone');
    expect(worstPx(match, after.pixelOf)).toBeLessThan(WITHIN_PX);
  });

  test('and no bone, keeps to the headers, and says so', () => {
    const boneless = { ...other, subtracted: { ...other.subtracted, kind: 'subtracted' as const } };
    expect(matchRuns([first, boneless])).toMatchObject({
      shared: 'nothing',
      toAfter: [1, 0, 0, 1, 0, 0],
    });
  });
});

test('a run without contrast has no inlet', () => {
  const empty = analysed(inject({ size: SIZE, inletS: 99, frameCount: 6, seed: 2 }));
  expect(matchRuns([first, empty])).toMatchObject({ shared: 'bone', inlets: null });
});

import { addScaled, createView, project, toDegrees, type View } from '../geometry';
import { assumedBiplaneGeometry } from './assumed-geometry';
import { calibratePlanes, measurePlane } from './calibrate-planes';
import { turnView } from './correction';
import { film, SIZE, tangle, viewFrom, worstGapMm } from './testing/planes';

const vessels = tangle(1);
const [frontal, lateral] = [viewFrom(0), viewFrom(90)];
const calibrate = (planes, options) => calibratePlanes(planes.map(measurePlane), options);
const BIPLANE = { simultaneous: true };

function raised(view: View, byMm: number): View {
  return { ...view, source: addScaled(view.source, [0, 0, 1], byMm) };
}

describe('a biplane injection', () => {
  const first = film(vessels, frontal);

  test('has its offset, tilts, zoom, delay and gain found, despite a drifting head', () => {
    const actual = {
      ...raised(turnView(viewFrom(90, 1.5), [1, 0, 0], -1), 7),
      sourceToDetectorMm: 1196,
    };
    const second = film(vessels, actual, lateral, { startS: 0.1, gain: 0.7, driftPx: 0.15 });
    const { planes, summary, warnings } = calibrate([first, second], BIPLANE);
    expect(worstGapMm(vessels, [frontal, actual], [first, second])).toBeGreaterThan(7);
    expect(worstGapMm(vessels, [frontal, actual], planes)).toBeLessThan(0.15);
    expect(planes[0]).toMatchObject({ view: frontal, startS: 0 });
    expect(Math.abs(planes[1].startS - 0.1)).toBeLessThan(0.01);
    expect(summary.planes[0].offsetMm).toBeCloseTo(7, 0);
    expect(summary.planes[0].zoom).toBeCloseTo(1.04, 2);
    expect(summary.planes[0].gain).toBeCloseTo(0.7, 1);
    expect(summary.agreementBefore).toBeLessThan(0.3);
    expect(summary.agreementAfter).toBeGreaterThan(0.95);
    expect(warnings).toEqual([]);
  });

  test('keeps a right header', () => {
    const second = { ...film(vessels, lateral, lateral, { startS: 0.04 }), startS: 0.04 };
    const { planes } = calibrate([first, second], BIPLANE);
    expect(worstGapMm(vessels, [frontal, lateral], planes)).toBeLessThan(0.05);
    expect(planes[1].startS).toBe(0.04);
  });

  test("counts from the first plane's first frame, though a saved case has that late", () => {
    const second = film(vessels, lateral, lateral, { startS: 0.1 });
    const { planes } = calibrate([{ ...first, startS: 1 }, second], BIPLANE);
    expect(planes.map(({ startS }) => startS)).toEqual([0, expect.closeTo(0.1, 1.7)]);
  });

  test('of two patients is refused in one line', () => {
    expect(() => calibrate([first, film(tangle(2), lateral)], BIPLANE)).toThrow(
      /^frontal and lateral cannot be brought to agree \(\d+ % at best, .*angles$/,
    );
  });

  test('whose bolus keeps another pace in one plane gets a warning', () => {
    const fromTheTop = vessels.map((vessel) =>
      vessel.map((point) => ({ ...point, arrivalS: 2.4 - point.arrivalS })),
    );
    const second = film(fromTheTop, lateral);
    expect(calibrate([first, second], BIPLANE).warnings).toEqual([
      expect.stringContaining('two injections'),
    ]);
  });
});

describe('without a common bolus', () => {
  const STILL = { still: true };
  const first = film(vessels, frontal, frontal, STILL);

  test('separate injections are aligned, and their clocks left alone', () => {
    const actual = raised(lateral, -3);
    const second = film(vessels, actual, lateral, { startS: 0.2 });
    const { planes } = calibrate([film(vessels, frontal), second], { simultaneous: false });
    expect(worstGapMm(vessels, [frontal, actual], planes)).toBeLessThan(0.15);
    expect(planes[1].startS).toBe(0);
  });

  test('an unconfirmed pair keeps its header, with a warning', () => {
    const { planes, summary, warnings } = calibrate(
      [first, film(tangle(2), lateral, lateral, STILL)],
      BIPLANE,
    );
    expect(worstGapMm(vessels, [frontal, lateral], planes)).toBeLessThan(1e-6);
    expect(summary.planes[0].confirmed).toBe(false);
    expect(warnings).toEqual([expect.stringContaining('used unchecked')]);
  });

  test('views that share no epipolar plane are refused', () => {
    const small = tangle(1, 6).map((vessel) => vessel.slice(0, 20));
    const planes = [
      film(small, raised(frontal, 40), frontal, STILL),
      film(small, raised(lateral, -40), lateral, STILL),
    ];
    expect(() => calibrate(planes, BIPLANE)).toThrow('cannot be brought to agree');
  });

  test('a third view is made to agree with both others', () => {
    const third = viewFrom(45, 35);
    // Along the first view's beam, which that view cannot reveal.
    const actual = { ...third, source: addScaled(third.source, frontal.beam, 1.5) };
    const others = [film(vessels, lateral, lateral, STILL), film(vessels, actual, third, STILL)];
    const { planes } = calibrate([first, ...others], { simultaneous: false });
    expect(worstGapMm(vessels, [lateral, actual], others)).toBeGreaterThan(0.8);
    expect(worstGapMm(vessels, [lateral, actual], planes.slice(1))).toBeLessThan(0.4);
    expect(worstGapMm(vessels, [frontal, actual], [planes[0], planes[2]])).toBeLessThan(0.4);
  });
});

describe('an assumed biplane', () => {
  const wide = tangle(3, 70);

  test.each(['left', 'right'] as const)('whose lateral faces %s is found from afar', (faces) => {
    const stated = assumedBiplaneGeometry(SIZE, SIZE, faces).map((each) => createView(each, SIZE));
    const nose = project(stated[1], [0, -50, 0]);
    expect(nose.x < SIZE.columns / 2).toBe(faces === 'left');
    const actual = [
      turnView(stated[0], [1, 0, 0], -35),
      { ...raised(stated[1], 15), sourceToDetectorMm: 1350 },
    ];
    const { planes, summary } = calibrate(
      [film(wide, actual[0], stated[0]), film(wide, actual[1], stated[1], { startS: -0.6 })],
      { ...BIPLANE, assumeBiplane: true },
    );
    expect(worstGapMm(wide, actual, planes)).toBeLessThan(0.5);
    expect(toDegrees(Math.asin(planes[0].view.beam[2]))).toBeCloseTo(35, 0);
    expect(planes[1].view.down[2]).toBeCloseTo(-1, 3);
    expect(planes[1].startS).toBeCloseTo(-0.6, 1);
    expect(summary.unscaled).toBe(true);
  });
});

test('what cannot be calibrated is refused by name', () => {
  const plane = film(vessels, frontal, frontal, { still: true });
  const blank = film(vessels, lateral, lateral, { still: true, gain: 0 });
  expect(() => calibrate([plane], BIPLANE)).toThrow('at least two runs');
  expect(() => calibrate([plane, plane], BIPLANE)).toThrow('nearly the same line');
  expect(() => calibrate([plane, blank], BIPLANE)).toThrow('lateral: no vessels were found');
});

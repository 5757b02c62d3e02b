import { unpack } from '../../image';
import { blackPicture, drawText } from '../../projector/picture';
import { createGreyRenderer } from '../display/grey-renderer';
import type { Run } from '../run';
import type { SubtractedRun } from '../subtracted-run';
import {
  at,
  bolus,
  onsetS,
  runOf,
  SIDE,
  skull,
  TRUNK_PEAK,
  TRUNK_X,
  tube,
  vessels,
} from '../testing/scene';
import { subtractRun } from './subtract';

const drift = (frame: number) => ({
  x: 0.07 * Math.max(frame - 1, 0),
  y: -0.05 * Math.max(frame - 1, 0),
});
const jump = (frame: number) => (frame > 1 ? { x: 0.5, y: -0.5 } : { x: 0, y: 0 });
const still = runOf();
const clean = subtractRun(still, {});

const withFrame = (run: Run, index: number, frame: Run['frames'][0]): Run => ({
  ...run,
  frames: run.frames.map((own, other) => (other === index ? frame : own)),
});

function atConsole({ description, frames }: Run): Run {
  return {
    description: {
      ...description,
      mask: null,
      intensity: { ...description.intensity, scale: 'display' },
    },
    frames: frames.map((frame) =>
      frame.map((value, pixel) => 2500 + value - (frames[0][pixel] + frames[1][pixel]) / 2),
    ),
  };
}

const valuesOf = (run: SubtractedRun, frame: number) => unpack(run.frames.at(frame)).values;

/** The share of the pixels beside the vessels that are as dark as a tenth of the trunk. */
function clutter(run: SubtractedRun, frame: number): number {
  const beside = valuesOf(run, frame).filter((_, pixel) =>
    [-2, 0, 2].every((dx) => !vessels((pixel % SIDE) + dx)),
  );
  return beside.filter((value) => value > 0.1 * TRUNK_PEAK).length / beside.length;
}

describe('a frame that shows no patient', () => {
  const noise = still.frames[0].map((value) => value % 7);
  test.each([
    ['black', 15, still.frames[0].map(() => 0)],
    ['white', 9, still.frames[0].map(() => 4095)],
    ['black, and a mask', 0, still.frames[0].map(() => 0)],
    ['half lost', 6, still.frames[6].slice().fill(0, (SIDE * SIDE) / 2)],
    ['unexposed', 12, noise],
  ])('is left out, and the others keep their times: %s', (_, index, frame) => {
    const run = subtractRun(withFrame(still, index, frame), {});
    const kept = [...still.frames.keys()].filter((other) => other !== index);
    expect(run).toMatchObject({
      kind: 'masked',
      sourceFrames: kept,
      timesS: kept.map((own) => own / 4),
    });
    expect(run.warnings).toEqual([`Left out as blank: frame ${index + 1}.`]);
    expect(valuesOf(run, kept.indexOf(10))[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
  });

  test('is shown as the frame before it, and moves no other', () => {
    const spoilt = withFrame(still, 6, noise);
    const { render } = createGreyRenderer(spoilt, subtractRun(spoilt, {}), {
      kind: 'subtracted',
      boneShare: 0,
    });
    expect(render(6)).toEqual(render(5));
    expect(render(7)).not.toEqual(render(5));
  });

  test('is refused as the only mask', () => {
    expect(() => subtractRun(withFrame(still, 3, noise), { maskFrames: [3] })).toThrow(
      'frame 4 cannot be the mask',
    );
  });
});

test.each([0, 7, 15])('a native frame %d among subtracted ones is left out', (index) => {
  const run = subtractRun(withFrame(atConsole(still), index, still.frames[index]), {});
  expect(run.kind).toBe('subtracted');
  expect(run.warnings).toContain(`Left out as not subtracted like the others: frame ${index + 1}.`);
  expect(clutter(run, 9)).toBe(0);
});

describe('a head that moved', () => {
  test.each([drift, jump])('leaves next to no bone in a stored subtraction: %p', (shift) => {
    const moved = runOf({ shift });
    const unshifted = clutter(subtractRun(moved, { autoShift: false }), -1);
    const run = subtractRun(atConsole(moved), {});
    expect(clutter(run, -1)).toBeLessThan(unshifted / 10);
    expect(valuesOf(run, 10)[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
  });

  test('does not cost a trunk that is full from the moment at which it moved', () => {
    const iodine = (x: number, _: number, timeS: number) =>
      timeS < 0.5 ? 0 : tube(x - TRUNK_X, 4);
    const values = valuesOf(subtractRun(atConsole(runOf({ shift: jump, iodine })), {}), 10);
    for (let y = 5; y < SIDE - 5; y++) expect(values[at(TRUNK_X, y)]).toBeGreaterThan(0.8);
  });

  test('by half a pixel leaves no rim along a sharp bone', () => {
    const bone = (x: number, y: number) => skull(x, y) + 2 * Math.exp(-(((x - 100) / 2.5) ** 2));
    expect(clutter(subtractRun(runOf({ shift: jump, bone }), {}), -1)).toBeLessThan(0.001);
  });

  test.each([
    ['black corner', (x: number, y: number) => (x < 40 && y < 14 ? 0 : null)],
    ['grey box', (x: number, y: number) => (x > 92 && x < 120 && y > 50 && y < 70 ? 2000 : null)],
  ])('is followed past a %s', (_, overlay) => {
    const run = subtractRun(runOf({ shift: drift, overlay }), {});
    expect(Math.hypot(run.shifts[15].x - drift(15).x, run.shifts[15].y - drift(15).y)).toBeLessThan(
      0.1,
    );
    expect(clutter(run, -1)).toBe(0);
  });
});

describe('a burnt-in name across the vessels', () => {
  const picture = blackPicture({ rows: SIDE, columns: SIDE });
  drawText(picture, 4, 20, 'DOE JANE 1950');
  const inkAt = (pixel: number) => picture.rgb[3 * pixel] / 255;
  const written = (level: number, opacity: number): Run => {
    const run = atConsole(still);
    const frames = run.frames.map((frame) =>
      frame.map((value, pixel) => value + opacity * inkAt(pixel) * (level - value)),
    );
    return { ...run, frames };
  };

  test.each([
    [0, 1],
    [4095, 1],
    [1000, 0.6],
  ])('leaves no letter in level %d at opacity %d', (level, opacity) => {
    const run = subtractRun(written(level, opacity), {});
    const values = valuesOf(run, 12);
    const letters = values.filter(
      (_, pixel) => inkAt(pixel) > 0.5 && [-3, 0, 3].every((dx) => !vessels((pixel % SIDE) + dx)),
    );
    expect(letters.length).toBeGreaterThan(100);
    expect(Math.max(...letters.map(Math.abs))).toBeLessThan(0.05);
  });
});

test('a vessel is carried across a narrow box, and a warning says so', () => {
  const overlay = (x: number, y: number) => (x > 20 && x < 70 && y > 60 && y < 66 ? 0 : null);
  const run = subtractRun(runOf({ overlay }), {});
  expect(valuesOf(run, 10)[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
  expect([clutter(run, 10), run.warnings]).toEqual([
    0,
    [expect.stringContaining('straight across')],
  ]);
});

describe("the header's further masks", () => {
  const from = (first: number) => [...still.frames.keys()].slice(first);
  const masks = (more: object) => ({ mask: { frames: [0, 1], shift: null, ...more } });

  test('a later one removes a device that has come into the image', () => {
    const iodine = (x: number, y: number, timeS: number) =>
      vessels(x) * bolus(timeS - onsetS(y)) + (timeS >= 0.75 ? 0.4 * tube(x - 105, 3) : 0);
    const header = masks({ later: [{ frames: [3], shift: null, appliesTo: from(3) }] });
    expect(clutter(subtractRun(runOf({ iodine }), {}), 10)).toBeGreaterThan(0.01);
    expect(clutter(subtractRun(runOf({ iodine, header }), {}), 10)).toBe(0);
  });

  test('a later one that holds contrast takes no iodine away', () => {
    const header = masks({ later: [{ frames: [10], shift: null, appliesTo: from(10) }] });
    const run = subtractRun(runOf({ header }), {});
    expect(run.frames).toEqual(clean.frames);
    expect(run.warnings).toEqual([expect.stringContaining('(frame 11) holds contrast')]);
  });

  test('a frame outside their range is left out only if the mask does not fit it', () => {
    const iodine = (x: number, y: number, timeS: number) =>
      vessels(x) * bolus(timeS - onsetS(y)) - (timeS > 3.6 ? 0.4 * tube(x - 105, 6) : 0);
    const run = subtractRun(runOf({ iodine, header: masks({ uncovered: [14, 15] }) }), {});
    expect(run.sourceFrames).toEqual(from(0).slice(0, 15));
  });

  test('a time interval gives the whole iodine, and not its change', () => {
    const run = subtractRun(runOf({ header: masks({ frames: [0], byInterval: true }) }), {});
    expect(valuesOf(run, 10)[at(TRUNK_X, 64)]).toBeCloseTo(TRUNK_PEAK, 1);
  });
});

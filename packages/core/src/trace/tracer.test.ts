import { pixelDistance, type Pixel } from '../geometry';
import { median, percentile } from '../math';
import { pack, unpack } from '../image';
import { DEFAULT_ARRIVAL, type SubtractedRun } from '../run';
import { annotationSchema, type Centerline } from './annotation';
import { createTracer } from './tracer';
import { setArrival, setRadius } from './edit/points';
import { pathLength } from './polyline';
import { drawRun, nearestOf, truthOf, type Tube } from './testing/drawn-run';
import { at } from './testing/lines';

const WAVE: Tube = {
  path: Array.from({ length: 131 }, (_, i) => at(145 - i, 80.3 + 25 * Math.sin(i / 20))),
  radiusPx: 2.5,
};
const slanted = (radiusPx: number): Tube => ({ path: [at(-5, 60), at(165, 101)], radiusPx });

const detect = (run: SubtractedRun, mmPerPixel: number | null = null): Centerline[] =>
  createTracer(run, mmPerPixel).detect(DEFAULT_ARRIVAL);

function offsetsFrom(tube: Tube, path: readonly Pixel[]): number[] {
  const truth = truthOf(tube);
  return path.map((point) => pixelDistance(point, nearestOf(truth, point)));
}

function arrivalErrors(tube: Tube, { points }: Centerline): number[] {
  const truth = truthOf(tube);
  return points.map((point) => Math.abs((point.arrivalS ?? 0) - nearestOf(truth, point).arrivalS));
}

const lineOn = (tube: Tube, lines: Centerline[]): Centerline =>
  lines.toSorted(
    (a, b) => median(offsetsFrom(tube, a.points)) - median(offsetsFrom(tube, b.points)),
  )[0];

const radiusOf = ({ points }: Centerline): number => median(points.map((point) => point.radiusPx));

describe('detect', () => {
  it('follows a winding vessel along the flow, to a fraction of a pixel and of a frame', () => {
    const lines = detect(drawRun([WAVE]));
    expect(lines).toHaveLength(1);
    const [{ points }] = lines;
    expect(pixelDistance(points[0], WAVE.path[0])).toBeLessThan(4);
    expect(pathLength(points)).toBeGreaterThan(0.95 * pathLength(WAVE.path));
    expect(percentile(offsetsFrom(WAVE, points), 0.9)).toBeLessThan(0.25);
    expect(Math.max(...arrivalErrors(WAVE, lines[0]))).toBeLessThan(0.03);
  });

  it.each([1.2, 2, 5, 10, 20])(
    'finds a vessel of radius %d px once, and its radius',
    (radiusPx) => {
      const lines = detect(drawRun([slanted(radiusPx)], { isStill: true }), 0.25);
      expect(lines).toHaveLength(1);
      expect(Math.abs(radiusOf(lines[0]) / radiusPx - 1)).toBeLessThan(0.1);
      expect(median(offsetsFrom(slanted(radiusPx), lines[0].points))).toBeLessThan(0.3);
    },
  );

  it('fits the radius of a saturated vessel', () => {
    const lines = detect(drawRun([slanted(8)], { isStill: true, ceiling: 8 }), 0.25);
    expect(Math.abs(radiusOf(lines[0]) - 8)).toBeLessThan(0.4);
  });

  it('goes straight through a crossing, and keeps each vessel its own time and radius', () => {
    const late: Tube = { path: [at(50, 150), at(110, 10)], radiusPx: 1.5, startS: 1.6 };
    const lines = detect(drawRun([slanted(4), late]), 0.25);
    expect(lines).toHaveLength(2);
    for (const tube of [slanted(4), late]) {
      const line = lineOn(tube, lines);
      expect(pathLength(line.points)).toBeGreaterThan(140);
      expect(Math.max(...offsetsFrom(tube, line.points))).toBeLessThan(1.5);
      expect(Math.max(...arrivalErrors(tube, line))).toBeLessThan(0.04);
      const { radiusPx } = nearestOf(line.points, at(80, 80));
      expect(Math.abs(radiusPx - tube.radiusPx)).toBeLessThan(0.4);
    }
  });

  it('keeps close neighbours apart', () => {
    const neighbour: Tube = { path: [at(-5, 67), at(165, 108)], radiusPx: 2, startS: 1.5 };
    const lines = detect(drawRun([slanted(2), neighbour]), 0.25);
    expect(lines).toHaveLength(2);
    for (const tube of [slanted(2), neighbour]) {
      expect(Math.abs(radiusOf(lineOn(tube, lines)) - 2)).toBeLessThan(0.3);
      expect(median(arrivalErrors(tube, lineOn(tube, lines)))).toBeLessThan(0.03);
    }
  });

  it.each([false, true])('starts a branch on its parent (still: %s)', (isStill) => {
    const branch: Tube = { path: [at(80, 80.5), at(120, 15)], radiusPx: 1.5, startS: 1.3 };
    const lines = detect(drawRun([slanted(4), branch], { isStill }), 0.25);
    const [trunk, child] = [lineOn(slanted(4), lines), lineOn(branch, lines)];
    expect(lines).toHaveLength(2);
    expect([trunk.parentId, child.parentId]).toEqual([undefined, trunk.id]);
    expect(pixelDistance(child.points[0], branch.path[0])).toBeLessThan(4);
    expect(child.points.every(({ arrivalS }) => (arrivalS === null) === isStill)).toBe(true);
  });

  it('cuts a line from whose middle the bolus runs both ways', () => {
    const halves = [at(10, 70), at(150, 90)].map((end) => ({
      path: [at(80, 80), end],
      radiusPx: 2,
    }));
    const lines = detect(drawRun(halves));
    expect(lines).toHaveLength(2);
    for (const { points } of lines) expect(pixelDistance(points[0], at(80, 80))).toBeLessThan(10);
  });

  it('does not depend on the grey scale, and gives lines that can be saved', () => {
    const [faint, strong] = [2 ** -10, 2 ** 10].map((gain) => detect(drawRun([WAVE], { gain })));
    expect(faint.map(({ id }) => id)).toEqual(strong.map(({ id }) => id));
    expect(radiusOf(faint[0])).toBeCloseTo(radiusOf(strong[0]), 3);
    const view = { runId: 'a', rows: 160, columns: 160, lines: faint };
    expect(annotationSchema.safeParse({ version: 1, views: [view] }).success).toBe(true);
  });

  it('needs no noise', () => {
    expect(detect(drawRun([WAVE], { noise: 0 }))).toHaveLength(1);
  });

  it.each([{ sizePx: 400 }, { noise: 0 }, { sizePx: 1 }])(
    'finds nothing in nothing: %j',
    (options) => {
      for (const kind of ['masked', 'subtracted'] as const) {
        const tracer = createTracer({ ...drawRun([], { ...options, isStill: true }), kind }, null);
        expect(tracer.detect(DEFAULT_ARRIVAL)).toEqual([]);
        expect(tracer.mask().includes(255)).toBe(false);
      }
    },
  );
});

describe('mask', () => {
  it.each(['masked', 'subtracted'] as const)('covers the lumen of a %s run', (kind) => {
    const mask = createTracer({ ...drawRun([WAVE]), kind }, null).mask();
    const pixels = Array.from(mask).flatMap((value, i) =>
      value ? at(i % 160, (i / 160) | 0) : [],
    );
    const inside = offsetsFrom(WAVE, pixels).filter((px) => px <= WAVE.radiusPx).length;
    const area = 2 * WAVE.radiusPx * pathLength(WAVE.path);
    expect((2 * inside) / (area + pixels.length)).toBeGreaterThan(0.85);
    expect(new Set(mask)).toEqual(new Set([0, 255]));
  });
});

it('leaves out the edge of a shifted bone in a run that was stored subtracted', () => {
  const whole = drawRun([WAVE]);
  const edge = (row: number): number => (140 - row) * Math.exp(-((row - 140) ** 2) / 4);
  const frames = whole.frames
    .slice(3, 8)
    .map((frame) => unpack(frame).values.map((value, i) => value + edge(Math.floor(i / 160))))
    .map((values) => pack({ rows: 160, columns: 160, values }));
  const run = { ...whole, frames, timesS: whole.timesS?.slice(3, 8) ?? null, fullestFrame: 4 };
  expect(detect(run)).toHaveLength(2);

  const tracer = createTracer({ ...run, kind: 'subtracted' }, null);
  expect(tracer.detect(DEFAULT_ARRIVAL)).toHaveLength(1);
  const mask = tracer.mask();
  expect(mask.subarray(130 * 160).includes(255)).toBe(false);
  const found = WAVE.path.filter(({ x, y }) => mask[Math.round(y) * 160 + x] === 255);
  expect(found.length).toBeGreaterThan(0.95 * WAVE.path.length);
});

describe('tracing by hand', () => {
  const apart: Tube = { path: [at(10, 145), at(150, 148)], radiusPx: 2 };
  const tracer = createTracer(drawRun([WAVE, apart]), null);
  const [from, to] = [at(136, 96), at(30, 64)];

  it('snaps clicks beside a vessel onto its middle, all the way', () => {
    const path = tracer.snap(from, to) ?? [];
    expect(pixelDistance(path[0], from)).toBeLessThan(6);
    expect(pixelDistance(path[path.length - 1], to)).toBeLessThan(6);
    expect(Math.max(...offsetsFrom(WAVE, path))).toBeLessThan(0.6);
  });

  it('stays on a wide vessel where a twig offers a short cut', () => {
    const arch = Array.from({ length: 31 }, (_, i) =>
      at(20 + 4 * i, 110 - 55 * Math.sin(i / 9.55)),
    );
    const wide: Tube = { path: arch, radiusPx: 6 };
    const run = drawRun([wide, { path: [arch[3], arch[27]], radiusPx: 1 }], { isStill: true });
    const path = createTracer(run, 0.25).snap(arch[1], arch[29]) ?? [at(0, 0)];
    expect(Math.max(...offsetsFrom(wide, path))).toBeLessThan(2);
  });

  it('can keep the start where it is', () => {
    expect(tracer.snap(from, to, { keepStart: true })?.[0]).toEqual(from);
  });

  it('refuses clicks that no vessel joins', () => {
    expect(tracer.snap(from, at(80, 146))).toBeNull();
    expect(tracer.snap(from, at(20, 15))).toBeNull();
    expect(tracer.snap(from, at(-500, 9000))).toBeNull();
    expect(tracer.snap(from, from)).toBeNull();
  });

  it('measures a path without moving it', () => {
    const points = tracer.fit([at(20, 146), at(140, 148.6)], DEFAULT_ARRIVAL);
    expect(points).toHaveLength(61);
    expect(points[30].y).toBeCloseTo(147.3, 6);
    expect(Math.abs(points[30].radiusPx - 2)).toBeLessThan(0.2);
    expect(points[30].arrivalS).toBeCloseTo(1 + 70 / 300, 1);
  });

  it('gives no arrival where there is no vessel', () => {
    const points = tracer.fit([at(10, 10), at(100, 12)], DEFAULT_ARRIVAL);
    expect(points.every(({ arrivalS, radiusPx }) => arrivalS === null && radiusPx > 0)).toBe(true);
  });

  it('refits all but what was set by hand', () => {
    const fitted = tracer.fit(apart.path, DEFAULT_ARRIVAL);
    const points = fitted.map((point) => ({ ...point, radiusPx: 9, arrivalS: null }));
    const place = { lineId: 'a', index: 10 };
    const lines: Centerline[] = [{ id: 'a', origin: 'freehand', points }];
    const [edited] = setArrival(setRadius(lines, place, 5, 0), place, 1.1);
    const refitted = tracer.refit(edited, DEFAULT_ARRIVAL);
    expect(refitted.points[10]).toEqual(edited.points[10]);
    expect(refitted.points[11].arrivalS).toBe(fitted[11].arrivalS);
    expect(refitted.points[60]).toEqual(fitted[60]);
  });
});

import { between, pixelDistance, project, separationDeg, standardAxes } from '../../../geometry';
import { createPhantom, LESIONS } from '../../../phantom';
import { rimOf, volumeMm3Of } from '../../../vessel';
import { Clicks } from '../testing/clicks';

const clicks = new Clicks(createPhantom('lesions').runs);
const at = { position: LESIONS.sac.centre };
const measure = (more = {}) =>
  clicks.pipeline.lumen.measure(clicks.input, clicks.model, {
    id: 1,
    kind: 'aneurysm',
    at,
    ...more,
  });
let sac, view;
beforeAll(async () => {
  await clicks.reconstruct();
  [sac, view] = [measure().aneurysm, clicks.model.planes[0].view];
});
const outlineOf = (factor: number, plane = 0) => {
  const { runId, view: own } = clicks.model.planes[plane];
  const points = rimOf(sac.body, own.source).map((point) =>
    between(project(own, sac.position), project(own, point), factor),
  );
  return { runId, points };
};

test('a ball of 6 mm has its size, and its parent’s on both sides', () => {
  expect(Math.abs(sac.maximalDiameterMm.value - 6)).toBeLessThan(0.4);
  for (const { value } of [sac.parentBeforeMm, sac.parentAfterMm])
    expect(Math.abs(value - 3.6)).toBeLessThan(0.2);
  expect(sac.aspectRatio.value).toBeCloseTo(sac.heightMm.value / sac.neckMm.value, 6);
});

test('the figures and the model follow the user’s outlines', () => {
  const outlines = [0, 1].map((plane) => outlineOf(1.25, plane));
  const { widthMm, volumeMm3 } = measure({ outlines }).aneurysm;
  expect(widthMm.value / sac.widthMm.value).toBeCloseTo(1.25, 1);
  const input = {
    ...clicks.input,
    lumen: { measurements: [{ id: 1, kind: 'aneurysm', at, outlines }] },
  };
  const drawn = clicks.pipeline.lumen.withMeasuredSacs(input, clicks.model);
  expect(drawn.regions.map(volumeMm3Of)).toEqual([volumeMm3.value]);
  expect(clicks.pipeline.lumen.measurements(input, drawn)[0].figures.volumeMm3).toBeCloseTo(
    volumeMm3.value,
    2,
  );
});

test('the neck passes through the two ends that the user dragged', () => {
  const [rim] = [outlineOf(1).points];
  const foot = project(view, sac.neck.centre);
  const nearest = rim.indexOf(
    rim.toSorted((a, b) => pixelDistance(a, foot) - pixelDistance(b, foot))[0],
  );
  const ends = [-7, 7].map((steps) => rim[(nearest + steps + rim.length) % rim.length]);
  const { neck, neckMm, heightMm } = measure({ neck: { runId: 'a', ends } }).aneurysm;
  for (const end of ends)
    expect(
      Math.min(...neck.curve.map((point) => pixelDistance(project(view, point), end))),
    ).toBeLessThan(1.5);
  expect([
    neckMm.value > sac.neckMm.value + 0.5,
    heightMm.value < sac.heightMm.value - 0.5,
  ]).toEqual([true, true]);
});

test.each([
  [
    'a healthy artery',
    () => ({ at: { runId: 'a', pixel: project(view, LESIONS.healthy[0]) } }),
    /^No sac that all views bear out/,
  ],
  [
    'an empty corner',
    () => ({ at: { runId: 'a', pixel: { x: 5, y: 5 } } }),
    /^No reconstructed artery lies near/,
  ],
  [
    'an outline elsewhere',
    () => ({
      outlines: [{ runId: 'a', points: outlineOf(1).points.map(({ x, y }) => ({ x, y: y + 60 })) }],
    }),
    /does not lie round this sac/,
  ],
])('%s gives no sac, and says why', (_, more, problem) => {
  expect(measure(more())).toEqual({ kind: 'failed', problem: expect.stringMatching(problem) });
});

test('both arms can take the two working positions at once, and one shows the neck edge-on', () => {
  const { frontal, lateral } = clicks.pipeline.lumen
    .of(clicks.input, clicks.model)
    .projectionsOfNeck({ at }).biplane;
  expect(separationDeg(standardAxes(frontal), standardAxes(lateral))).toBeGreaterThanOrEqual(60);
  expect([Math.abs(frontal.primaryAngleDeg) <= 50, lateral.primaryAngleDeg >= 40]).toEqual([
    true,
    true,
  ]);
  expect(Math.min(frontal.foreshortening, lateral.foreshortening)).toBeLessThan(0.05);
});

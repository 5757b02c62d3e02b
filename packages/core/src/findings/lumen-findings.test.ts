import type { Report } from '../case';
import type { Measurement, MeasurementOf } from '../analysis/lumen';
import { Clicks } from '../analysis/lumen/testing/clicks';
import { createPhantom, LESIONS } from '../phantom';
import { caveatsOf } from './caveats';
import { figureNumber, findingsCsv, findingsText } from './formats';
import { findingsOf } from './findings';
import { LUMEN_FIGURES } from './lumen-findings';
import type { Result } from './result';

const phantom = createPhantom('lesions');
const clicks = new Clicks(phantom.runs).withTree(phantom.tree);
const { pipeline, model } = clicks;
const analyse: Result['analyse'] = (view) => pipeline.analyse(view);

const numbered = (requests: Measurement[]) => ({
  measurements: requests.map((request, at) => ({ ...request, id: at + 1 })),
});

async function withTree(
  requests: Measurement[],
  calibration: Report['calibration'] = {},
): Promise<Result> {
  const result = { ...clicks.input.result, report: { ...clicks.input.result.report, calibration } };
  const input = { ...clicks.input, lumen: numbered(requests), result };
  const report = await pipeline.lumen.report(input, model, result.report);
  return { case: { ...input, result: { ...result, report } }, model, analyse };
}

function withoutTree(requests: Measurement[]): Result {
  const input = { ...clicks.input, lumen: numbered(requests), result: null };
  return { case: input, planeMeasurements: pipeline.lumen.measurements(input, null), analyse };
}

const lesionsIn = (result: Result) =>
  findingsOf(result).filter(({ title }) => /^(Stenosis|Aneurysm|Measurement)/.test(title));
const titlesIn = (result: Result) => lesionsIn(result).map(({ title }) => title);

const segment = clicks.request('segment', 0, LESIONS.healthy, 'nascet');
const plane = clicks.request('plane', 0, LESIONS.healthy) as MeasurementOf<'plane'>;
const width = clicks.request('plane', 0, [
  [122, 129],
  [135, 132],
]);
const sac: Measurement = { id: 1, kind: 'aneurysm', at: { position: LESIONS.sac.centre } };
// The artery's own top stands in for a catheter.
const { points } = clicks.request('plane', 0, [
  [1, 0, 20],
  [-3, 3, 29],
]) as MeasurementOf<'plane'>;
const onCatheter = { ...plane, catheter: { points, diameterMm: 1.8 } };

describe('a lesion is listed once', () => {
  test('when it was clicked in the list, on a plane, or twice', async () => {
    const untouched = await withTree([]);
    expect(titlesIn(untouched)).toEqual(['Stenosis 1', 'Aneurysm 1']);
    const [from, to] = (['from', 'to'] as const).map((end) => ({
      position: untouched.case.result.report.stenoses[0][end],
    }));
    const again: Measurement = { ...sac, at: { runId: 'a', pixel: { x: 152, y: 86 } } };
    for (const clicked of [{ ...segment, from, to }, segment]) {
      expect(titlesIn(await withTree([clicked, sac, again]))).toEqual([
        'Measurement 1 (segment)',
        'Measurement 2 (aneurysm)',
      ]);
    }
  });

  test('and is not displaced by a measurement of its flank, on one plane, or of a healthy stretch', async () => {
    const flank = clicks.request('segment', 0, [
      [119, 165],
      [127, 134],
    ]);
    const healthy = clicks.request('segment', 0, [
      [124, 147],
      [133, 115],
    ]);
    const groups = lesionsIn(await withTree([flank, plane, healthy]));
    expect(
      groups.map(({ title, notes }) => [title, /same lesion as Stenosis 1/.test(notes.join())]),
    ).toEqual([
      ['Stenosis 1', false],
      ['Aneurysm 1', false],
      ['Measurement 1 (segment)', true],
      ['Measurement 2 (segment on one plane)', true],
      ['Measurement 3 (segment)', false],
    ]);
  });
});

test('a missed click in a saved report is no finding', async () => {
  const result = await withTree([]);
  result.case.result.report.measurements = [
    { id: 1, kind: 'aneurysm', figures: {}, interval95: {}, notes: ['No sac was found'] },
  ];
  expect(titlesIn(result)).toEqual(['Stenosis 1', 'Aneurysm 1']);
});

test('without a tree, what was measured on one plane is given, with its place on the image', () => {
  const [stenosis, across] = lesionsIn(withoutTree([plane, segment, width]));
  expect([stenosis.title, across.title]).toEqual([
    'Measurement 1 (segment on one plane)',
    'Measurement 3 (width on one plane)',
  ]);
  const { runId, frame, pixels } = across.figures[0].onImage;
  expect([runId, pixels.map(({ x }) => Math.round(x)).sort()]).toEqual(['a', [122, 135]]);
  expect(
    Math.abs(frame - analyse(clicks.input.acquisitions[0].views[0]).subtracted.fullestFrame),
  ).toBeLessThan(2);
});

test.each([
  ['with a tree', withTree, [segment, plane, width, sac, onCatheter]],
  ['without one', withoutTree, [plane, width, onCatheter]],
])('the text and the CSV hold the screen’s figures, %s', async (_, resultOf, requests) => {
  const result = await resultOf(requests);
  const [text, csv] = [findingsText, findingsCsv].map((write) =>
    write(findingsOf(result), caveatsOf(result)),
  );
  for (const request of result.case.lumen.measurements) {
    const { figures } = clicks.finding(request);
    const title = `Measurement ${request.id} `;
    const lines = text.split('\n\n').find((group) => group.startsWith(title));
    const rows = csv
      .split(/\r?\n/)
      .filter((row) => row.startsWith(title))
      .map((row) => row.split(','));
    expect(rows.filter(([, name]) => name)).toHaveLength(Object.keys(figures).length);
    for (const [key, value] of Object.entries(figures)) {
      const { name, unit } = LUMEN_FIGURES[key];
      expect(lines).toContain(`- ${name}: ${figureNumber(value, unit)} `);
      expect(Number(rows.find((row) => row[1] === name)[2])).toBe(value);
    }
  }
});

test('beside an unscaled tree, only the sizes that have their own scale are in mm', async () => {
  const groups = lesionsIn(await withTree([segment, sac, onCatheter], { unscaled: true }));
  const said = groups.map(({ figures, notes }) =>
    [...figures.map(({ unit }) => unit), ...notes].join(' '),
  );
  expect(said.map((words) => /\bmm/.test(words))).toEqual([false, false, true]);
  const reference = groups[2].figures.find(({ name }) => name === 'Reference diameter');
  expect(reference).toMatchObject({ unit: 'mm', value: expect.closeTo(1.8, 1) });
});

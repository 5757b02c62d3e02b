import { verdictOf, type Report } from '@vessel3d/core/case';
import { arrivalCaptures, makeDownload } from '@vessel3d/core/export';
import { DOWNLOAD_KINDS, needsTree, OUTPUT_KINDS } from '@vessel3d/core/output-kinds';
import { readDataset } from '../file';
import { copySource, readReport } from '../read';
import { downloadedText, errorsIn } from '../testing/outputs';
import { dumpReport } from '../testing/programs';
import { smallResult } from '../testing/results';
import { writeOutputs, type ResultToSave } from '.';

const WALLS = [
  { x: 10, y: 20 },
  { x: 14, y: 20 },
];

/** With a named vessel, a region, and a width that was measured on the fourth frame of plane 1. */
function measured(report: Partial<Report> = {}): ResultToSave {
  const result = smallResult({
    report: { anatomy: [{ kind: 'missing', text: 'No ACA.' }], ...report },
  });
  result.model.tree.nodes[1].naming = { name: 'M1', side: 'left', confidence: 0.9 };
  const regions = [{ id: 'a', name: 'Siphon', centre: { x: 14, y: 0 }, radiusPx: 0.5 }];
  result.case.annotation.views = [{ runId: '1.2.3.1', rows: 33, columns: 47, lines: [], regions }];
  const width = {
    id: 1,
    kind: 'plane' as const,
    scale: 'catheter' as const,
    figures: { minimalDiameterMm: 1.8 },
    interval95: { minimalDiameterMm: [1.6, 2] as [number, number] },
    onImage: { runId: '1.2.3.1', frame: 3, across: WALLS, along: WALLS },
    notes: [],
  };
  return { ...result, sources: result.sources.map(copySource), planeMeasurements: [width] };
}

const unusable = measured({
  views: ['a', 'b'].map((file) => ({ file, projection: [], explained: 0.15 })),
  warnings: ['A round mass is drawn as a region'],
});
const outdated = measured();
Object.assign(outdated.case.result ?? {}, { outdated: true });
const onePlane = measured();
onePlane.case.result = null;
onePlane.case.acquisitions[0].views.length = 1;

const CASES = [
  [
    'one plane',
    { ...onePlane, model: undefined, sources: onePlane.sources.slice(0, 1) },
    /Nothing has been/,
  ],
  ['an unusable result', unusable, /is unusable/],
  ['an outdated result', outdated, /is outdated/],
] as const;

describe.each(CASES)('%s', (_, result, refusal) => {
  const [report] = writeOutputs('report', result);

  test('gives its measurements and regions, and nothing of a tree', async () => {
    expect(errorsIn([report])).toEqual([]);
    const dump = dumpReport(report.bytes);
    expect(dump).toMatch(/"1\.8" \(mm[^]*POLYLINE,10\.5\/20\.5,14\.5\/20\.5.*\n.*IMAGE.*,4\)/);
    const texts = await Promise.all(
      (['findingsText', 'findingsCsv'] as const).map((kind) => downloadedText(kind, result)),
    );
    for (const text of [dump, ...texts]) {
      expect(text).toMatch(/Minimal diameter.*1\.8[^]*Siphon[^]*Arrival/);
      expect(text).not.toMatch(/Length|M1|ACA|round mass|SCOORD3D|filling/);
    }
  });

  test('has a report that reads as its text does', async () => {
    const text = await downloadedText('findingsText', result);
    const [marks, ...groups] = readReport(readDataset(report.bytes, 'report'));
    expect(marks.lines[0]).toBe('Research reconstruction, not for diagnosis');
    const width = groups.find(({ title }) => title.startsWith('Measurement 1'));
    expect(width?.lines[0]).toBe('Minimal diameter: 1.8 mm (95 % interval 1.6 to 2)');
    expect(text).toContain(`${width?.title}\n- ${width?.lines[0]}\n`);
  });

  test('gives a map of each plane, and no movie', () => {
    const captures = writeOutputs('captures', result);
    expect(errorsIn(captures)).toEqual([]);
    expect(captures.map(({ fileName }) => fileName)).toEqual(
      result.sources.map((_source, at) => `capture-plane-${at + 1}.dcm`),
    );
  });

  test('refuses all that shows a tree, and says why', async () => {
    for (const kind of OUTPUT_KINDS.filter(needsTree))
      expect(() => writeOutputs(kind, result)).toThrow(refusal);
    for (const kind of DOWNLOAD_KINDS.filter(needsTree))
      await expect(makeDownload(kind, result)).rejects.toThrow(refusal);
  });
});

test("an unusable result's verdict and reasons are in all that it gives", async () => {
  const [reason] = verdictOf(unusable.case.result?.report as Report).reasons;
  const [capture] = writeOutputs('captures', unusable);
  const texts = [
    await downloadedText('findingsText', unusable),
    await downloadedText('findingsCsv', unusable),
    dumpReport(writeOutputs('report', unusable)[0].bytes),
    String(readDataset(capture.bytes, 'capture').ImageComments),
  ];
  for (const text of texts)
    expect([text.includes('Verdict: unusable'), text.includes(reason)]).toEqual([true, true]);
  const rowsOf = (result: ResultToSave) => arrivalCaptures(result)[0].picture.rows;
  expect(rowsOf(unusable) - rowsOf(outdated)).toBeGreaterThanOrEqual(2 * 20);
});

describe('the arrival maps', () => {
  const rangesOf = (result: ResultToSave) =>
    arrivalCaptures(result).map(({ arrivalRangeS }) => arrivalRangeS);
  const [[earlyS, lateS]] = rangesOf(smallResult());
  function delayed(timing: 'simultaneous' | 'separate'): ResultToSave {
    const result = smallResult();
    const [acquisition] = result.case.acquisitions;
    acquisition.timing = timing;
    acquisition.views[1].startS = 1;
    result.model.planes[1].startS = 0.25;
    Object.assign(result.case.result ?? {}, { model: result.model });
    return result;
  }

  test("share a scale with the delay that calibration found, not the header's", () => {
    const range = [earlyS, lateS + 0.25];
    expect(rangesOf(delayed('simultaneous'))).toEqual([range, range]);
  });

  test('of separate injections each have their own', () => {
    const result = delayed('separate');
    const analyse: typeof result.analyse = (view) => {
      const analysis = result.analyse(view);
      const map = analysis.arrivalMap(result.case.arrival);
      return view.runId === '1.2.3.1'
        ? analysis
        : { ...analysis, arrivalMap: () => ({ ...map, range: [7, 9] }) };
    };
    expect(rangesOf({ ...result, analyse })).toEqual([
      [earlyS, lateS],
      [7, 9],
    ]);
  });

  test('are not made of a run without timing', () => {
    const result = smallResult();
    const analyse: typeof result.analyse = (view) => {
      const analysis = result.analyse(view);
      return { ...analysis, subtracted: { ...analysis.subtracted, timesS: null } };
    };
    expect(rangesOf({ ...result, analyse })).toEqual([]);
  });
});

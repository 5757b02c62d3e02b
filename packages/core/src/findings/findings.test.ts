import type { Case, Report } from '../case';
import { pack } from '../image';
import { node } from '../render/testing/models';
import { DEFAULT_ARRIVAL, type SubtractedRun } from '../run';
import { bolus, HALF_PEAK_AGE_S } from '../run/testing/scene';
import type { Region } from '../trace';
import { VESSEL_TYPE, type VesselNode } from '../tree';
import { caveatsOfReport, findingsCsv, findingsOf, findingsText, type FindingGroup } from '.';

const REPORT = {
  warnings: ['Run 1: too few frames'],
  calibration: {},
  views: [],
} as never as Report;

/** An artery of 100 mm that fills in 1 s, the last quarter doubtful, and then a vein of 20 mm. */
const NODES = [
  ...Array.from({ length: 101 }, (_, mm) =>
    node([0, 0, mm], mm - 1, { arrivalS: 2 + mm / 100, confidence: mm > 70 ? 0.5 : 1 }),
  ),
  node([0, 20, 100], 100, { arrivalS: 9, type: VESSEL_TYPE.vein }),
];

/** One row: a bolus, a later and fainter one, one that the run cuts short, and none. */
const timesS = Array.from({ length: 80 }, (_, frame) => frame / 10);
const subtracted = {
  rows: 1,
  columns: 4,
  timesS,
  frames: timesS.map((s) =>
    pack({
      rows: 1,
      columns: 4,
      values: Float32Array.of(bolus(s - 1), bolus(s - 2) / 2, bolus(s - 7.3), 0),
    }),
  ),
  hasBolus: true,
  noise: 0.001,
} as unknown as SubtractedRun;

function find({
  nodes = NODES as VesselNode[],
  regions = [] as Partial<Region>[],
  report = REPORT,
}) {
  const placed = regions.map((region, x) => ({ centre: { x, y: 0 }, radiusPx: 0.1, ...region }));
  const saved = {
    acquisitions: [{ views: [{ runId: 'a', startS: 0.5 }] }],
    annotation: { views: [{ runId: 'a', regions: placed }] },
    arrival: DEFAULT_ARRIVAL,
    result: { report },
  } as Case;
  const model = { tree: { nodes }, regions: [], planes: [] };
  return findingsOf({ case: saved, model, analyse: () => ({ subtracted }) });
}

const valuesOf = ({ figures }: FindingGroup) =>
  Object.fromEntries(figures.map(({ name, value }) => [name, value]));

test("gives the tree's length, and a transit time that leaves out the veins", () => {
  expect(valuesOf(find({})[0])).toEqual({
    Length: 120,
    'Doubtful share of the length': 25,
    'Transit time': expect.closeTo(0.95),
  });
});

test('says that there is no transit time without arrivals', () => {
  const text = findingsText(
    find({ nodes: NODES.map((one) => ({ ...one, arrivalS: null })) }),
    caveatsOfReport(REPORT),
  );
  expect(text).toContain('There is no transit time');
  expect(text).not.toMatch(/Transit time:|NaN/);
});

test('gives no size in mm when unscaled', () => {
  const report = { ...REPORT, calibration: { unscaled: true } };
  for (const format of [findingsText, findingsCsv]) {
    expect(format(find({ report }), caveatsOfReport(report))).toMatch(
      /UNSCALED[^]*Length \(unscaled\)/,
    );
    expect(format(find({ report }), caveatsOfReport(report))).not.toMatch(/\bmm\b/);
  }
});

test("gives each region's figures on the acquisition's clock, and marks bounds", () => {
  const regions = [
    { name: 'ICA', isReference: true as const },
    { name: 'M1' },
    { name: 'Vein' },
    { name: 'Bone' },
  ];
  const [, inlet, later, cut, clear] = find({ regions });
  expect(valuesOf(inlet).Arrival).toBeCloseTo(1.5 + HALF_PEAK_AGE_S, 1.5);
  expect(valuesOf(later)).toMatchObject({
    "Arrival minus the reference's": expect.closeTo(1),
    "Peak over the reference's": expect.closeTo(0.5),
  });
  expect(cut.figures.map(({ name, code }) => code ?? name)).toEqual([
    'Arrival (at least)',
    'Peak (at least)',
    'Area (at least)',
  ]);
  expect(clear).toMatchObject({
    figures: [],
    notes: [expect.stringContaining('No passing bolus')],
  });
});

test('writes intervals and warnings, and keeps a title as text', () => {
  const groups: FindingGroup[] = [
    {
      title: '=1+1',
      figures: [{ name: 'Neck', value: 3.14159, unit: 'mm', interval95: [2.5, 4] }],
    },
  ];
  expect(findingsText(groups, caveatsOfReport(REPORT))).toBe(
    'Research reconstruction, not for diagnosis.\nVerdict: usable.\n\n=1+1\n- Neck: 3.14 mm (95 % interval 2.5 to 4)\n\n' +
      'Warnings\n- Run 1: too few frames\n',
  );
  expect(findingsCsv(groups, caveatsOfReport(REPORT))).toContain(
    "\r\n'=1+1,Neck,3.14159,mm,2.5,4,\r\n",
  );
});

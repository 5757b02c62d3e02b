import type { Case, Report } from '../case';
import type { MeasuredFinding } from '../analysis/lumen';
import { node } from '../projector/testing/models';
import { VESSEL_TYPE, type VesselNode } from '../vessel';
import { caveatsOfReport } from './caveats';
import { findingsCsv, findingsText } from './formats';
import { findingsOf } from './findings';
import type { FindingGroup } from './figures';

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

function find({ nodes = NODES as VesselNode[], report = REPORT }) {
  const saved = { acquisitions: [{ views: [] }], result: { report } } as never as Case;
  return findingsOf({
    case: saved,
    model: { tree: { nodes }, regions: [], planes: [] },
    analyse: jest.fn(),
  });
}

const valuesOf = ({ figures }: FindingGroup) =>
  Object.fromEntries(figures.map(({ name, value }) => [name, value]));

test("gives the tree's length, and a filling time that leaves out the veins", () => {
  expect(valuesOf(find({})[0])).toEqual({
    Length: 120,
    'Doubtful share of the length': 25,
    'Arteries with a sure way from the inlet': 70,
    'Arterial filling time': expect.closeTo(0.95),
  });
});

test('says that there is no filling time without arrivals', () => {
  const groups = find({ nodes: NODES.map((one) => ({ ...one, arrivalS: null })) });
  const text = findingsText(groups, caveatsOfReport(REPORT));
  expect(text).toContain('There is no filling time');
  expect(text).not.toMatch(/time:|NaN/);
});

test.each([
  ['at the last tip, which would give a negative time', 3],
  ['at an early tip, which would give too short a time', 2.3],
])('counts no time from an inlet %s', (_, arrivalS) => {
  const [tree] = find({ nodes: [{ ...NODES[0], arrivalS }, ...NODES.slice(1)] });
  expect(Object.keys(valuesOf(tree))).toEqual([
    'Length',
    'Doubtful share of the length',
    'Arteries with a sure way from the inlet',
  ]);
  expect(tree.notes?.join()).toContain('check the inlet');
});

test('an inlet that is late by no more than the noise still counts', () => {
  const [tree] = find({ nodes: [{ ...NODES[0], arrivalS: 2.04 }, ...NODES.slice(1)] });
  expect(valuesOf(tree)['Arterial filling time']).toBeCloseTo(0.91);
});

test("an unscaled tree's sizes lose their mm, and those scaled on a catheter keep it", () => {
  const measured: MeasuredFinding = {
    id: 1,
    kind: 'plane',
    scale: 'catheter',
    figures: { minimalDiameterMm: 1.8 },
    interval95: {},
    notes: [],
  };
  const report = { ...REPORT, calibration: { unscaled: true }, measurements: [measured] };
  for (const format of [findingsText, findingsCsv]) {
    const text = format(find({ report }), caveatsOfReport(report));
    expect(text).toMatch(/UNSCALED[^]*Length \(unscaled\)/);
    expect(text.match(/.*\bmm\b/g)).toEqual([expect.stringMatching(/Minimal diameter.+1\.8.mm/)]);
  }
});

test('writes the verdict, intervals and warnings, and keeps a title as text', () => {
  const groups: FindingGroup[] = [
    {
      title: '=1+1',
      figures: [{ name: 'Neck', value: 3.14159, unit: 'mm', interval95: [2.5, 4] }],
    },
  ];
  const caveats = { marks: ['Verdict: check'], reasons: ['It is faint'], warnings: ['Few frames'] };
  expect(findingsText(groups, caveats)).toBe(
    'Verdict: check.\n- It is faint.\n\n=1+1\n- Neck: 3.14 mm (95 % interval 2.5 to 4)\n\n' +
      'Warnings\n- Few frames\n',
  );
  expect(findingsCsv(groups, caveats)).toContain(
    "About,,,,,,Verdict: check\r\nAbout,,,,,,It is faint\r\n'=1+1,Neck,3.14159,mm,2.5,4,\r\n",
  );
});

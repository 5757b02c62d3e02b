import type { Case } from './case';
import { withMigratedReport } from './migrations';
import type { Report } from './report';
import { obstacleToOutputs, verdictOf, withOrientationKept } from './verdict';

const tree = { lengthMm: 900, sureShare: 0.9, joinedShare: 1, isTimed: true };
const plane = { offsetMm: 0, rollDeg: 0, tiltDeg: 0, zoom: 1, delayS: 0, confirmed: true };
const viewsOf = (...shares: number[]) =>
  shares.map((explained, at) => ({ file: `Series ${at + 1}`, projection: [], explained }));
const GOOD: Report = {
  version: 1,
  method: 'flow',
  warnings: [],
  calibration: { planes: [plane] },
  timingsMs: {},
  views: viewsOf(0.9, 0.85),
  tree,
};
const caseOf = (report: Report, more = {}) =>
  ({ annotation: { views: [] }, result: { report, ...more } }) as unknown as Case;

test('a good result is usable, whatever a second pair shows', () => {
  expect(verdictOf(GOOD)).toEqual({ verdict: 'usable', reasons: [] });
  const withPair = { ...GOOD, secondPair: {}, views: viewsOf(0.9, 0.85, 0.1, 0.1) };
  expect(verdictOf(withPair).verdict).toBe('usable');
});

test('a result that explains 15 % of one view is unusable, unless only a part was asked for', () => {
  const poor = { ...GOOD, views: viewsOf(0.9, 0.15) };
  expect(verdictOf(poor)).toEqual({
    verdict: 'unusable',
    reasons: ['Series 2: the result explains only 15 % of its contrast.'],
  });
  expect(verdictOf({ ...poor, isPartial: true }).verdict).toBe('check');
});

test.each<[Partial<Report>, RegExp]>([
  [{ views: viewsOf(0.5, 0.9) }, /explains only 50 %/],
  [{ tree: { ...tree, sureShare: 0.4 } }, /^60 % .* doubtful/],
  [{ tree: { ...tree, joinedShare: 0.7 } }, /^30 % .* does not join/],
  [{ tree: { ...tree, isTimed: false } }, /No bolus timing/],
  [{ calibration: {} }, /do not confirm/],
  [{ tree: undefined }, /likelihood volume/],
  [{ calibration: { unscaled: true, planes: [plane] } }, /no size in 3D is a measurement/],
  [{ calibration: { planes: [{ ...plane, confirmed: false }] } }, /do not confirm/],
  [{ calibration: { planes: [{ ...plane, delayScatterS: 0.3 }] } }, /two injections/],
])('%j is to be checked', (change, reason) => {
  expect(verdictOf({ ...GOOD, ...change })).toEqual({
    verdict: 'check',
    reasons: [expect.stringMatching(reason)],
  });
});

test('a doubt about the side holds back the outputs until it is answered, or the result is outdated', () => {
  const turned = { ...GOOD, sideDoubt: { text: 'It looks turned.', isAnswered: false } };
  expect(obstacleToOutputs(caseOf(turned))).toMatch(/^It looks turned/);
  expect(obstacleToOutputs(caseOf(turned, { outdated: true }))).toBeNull();
  expect(obstacleToOutputs(caseOf(withOrientationKept(turned)))).toBeNull();
  expect(verdictOf(withOrientationKept(turned)).verdict).toBe('check');
});

describe('a saved report that has only warnings', () => {
  const migrated = (warning: string, more = {}) =>
    withMigratedReport(caseOf({ ...GOOD, ...more, warnings: [warning] }));

  test.each([
    'Run 1.1: the patient orientation is estimated as the standard L\\F; if the image is stored flipped, the result is mirrored',
    'b.dcm: is taken to face left; if it faces right, the result is mirrored: give --lateral-faces right',
    'a and b: The arteries fit the usual anatomy better when turned front to back; if so the result is mirrored',
    "a and b: The arteries look like the left side's, but the right is stated; if that is so the result is mirrored",
  ])('is asked about once if it says "%s"', (warning) => {
    const opened = migrated(warning);
    expect(obstacleToOutputs(opened)).not.toBeNull();
    const answered = caseOf(withOrientationKept(opened.result.report));
    expect(obstacleToOutputs(withMigratedReport(answered))).toBeNull();
  });

  test('is not made unusable by its focus', () => {
    const focused =
      'Only the circled focus was reconstructed; the vessels outside it are left out.';
    const { report } = migrated(focused, { views: viewsOf(0.1, 0.1) }).result;
    expect(verdictOf(report).verdict).toBe('check');
  });

  test('keeps no share that corrections have since changed', () => {
    const { report } = migrated("a and b: 71 % of the tree's length is uncertain").result;
    expect(report.warnings).toEqual([]);
  });
});

import { createCase, formatCase, parseCase, verdictOf } from '../case';
import { asRun } from '../case/testing/phantom-runs';
import { findingsOf } from '../findings';
import { DEFAULT_RECONSTRUCTION, METHODS } from '../methods';
import type { Method } from '../methods/method';
import { createPhantom } from '../phantom';
import { obstacleToReconstruction } from './obstacles';
import { Pipeline } from './pipeline';

const phantom = createPhantom('asymmetric', { size: 256 });
const runs = phantom.runs.map((run, index) => asRun('ab'[index], run));
const descriptions = runs.map(({ description }) => description);
const blank = createCase('1.2', descriptions, true);
const pipeline = new Pipeline();
for (const run of runs) pipeline.addRun(run);

/** The recipe of docs/architecture.md: one record, and nothing else. */
const toy: Method = {
  name: 'toy',
  label: 'Toy',
  summary: 'Knows the answer.',
  reads: 'planes',
  gives: 'tree',
  obstacle: (placed) => (placed[0].view.rows === 256 ? null : 'The toy takes 256 rows'),
  async find(evidence) {
    const planes = await evidence.calibrated();
    const tree = await evidence.step('matching', () => structuredClone(phantom.tree));
    return { vessels: { tree, regions: [] }, warnings: [`${planes[0].lines.length} lines`] };
  },
};
beforeAll(() => METHODS.push(toy));
afterAll(() => METHODS.pop());

test('a method that is added to the table is checked, measured, judged and saved under its name', async () => {
  const done = await pipeline.reconstruct(blank, { ...DEFAULT_RECONSTRUCTION, method: 'toy' });
  const { report } = parseCase(formatCase(done.case), 'case').result;
  expect(report).toMatchObject({ method: 'toy', stenoses: [], calibration: { unscaled: false } });
  expect(report.warnings).toEqual([expect.stringMatching(/^a\.dcm and b\.dcm: [1-9]\d* lines$/)]);
  expect(Math.min(...report.views.map(({ explained }) => explained))).toBeGreaterThan(0.95);
  expect(verdictOf(report).verdict).toBe('usable');
  const [{ figures }] = findingsOf({ ...done, analyse: (view) => pipeline.analyse(view) });
  expect(figures[0].value).toBeCloseTo(266, -1);
});

test('its own obstacle is heeded', () => {
  const small = descriptions.map((description) => ({ ...description, rows: 128 }));
  expect(obstacleToReconstruction(createCase('1.2', small, true), small, 'toy')).toBe(
    'The toy takes 256 rows',
  );
});

test.each([
  ['auto', 'flow'],
  ['catalogue', 'catalogue'],
])('asked for %s, the report names %s', async (method, name) => {
  const done = await pipeline.findVessels(blank, { ...DEFAULT_RECONSTRUCTION, method });
  expect(done.case.result.report.method).toBe(name);
});

import { createCase, formatCase, parseCase, verdictOf, type Case } from '../case';
import { obstacleToReconstruction } from './obstacles';
import { fromHeader } from '../case/testing/descriptions';
import { asRun } from '../case/testing/phantom-runs';
import { cArm } from '../geometry/testing/geometries';
import { createPhantom } from '../phantom';
import { DEFAULT_RECONSTRUCTION } from '../methods';
import type { RunDescription } from '../run';
import { Pipeline } from './pipeline';
import type { Reconstruction } from './reconstruct-case';

const runs = createPhantom('asymmetric', { size: 256 }).runs.map((run, index) =>
  asRun('ab'[index], run, index ? ['its header is odd'] : []),
);
const descriptions = runs.map(({ description }) => description);
const blank = createCase('1.2', descriptions, true);
const [frontal] = blank.acquisitions[0].views;

function loaded(): Pipeline {
  const pipeline = new Pipeline();
  for (const run of runs) pipeline.addRun(run);
  return pipeline;
}

describe('analyse', () => {
  test('is kept for equal settings, and made anew for others', () => {
    const pipeline = loaded();
    const analyse = (subtraction: object) => pipeline.analyse({ ...frontal, subtraction });
    const first = analyse({ autoShift: false, maskFrames: [0] });
    expect(analyse({ maskFrames: [0], autoShift: false })).toBe(first);
    expect(analyse({ autoShift: false, maskFrames: [1] }).subtracted.maskFrames).toEqual([1]);
  });

  test('traces again for a new scale, but does not subtract again', () => {
    const pipeline = loaded();
    const first = pipeline.analyse(frontal);
    const rescaled = pipeline.analyse({ ...frontal, geometry: { sourceToIsocentreMm: 600 } });
    expect(rescaled.subtracted === first.subtracted).toBe(true);
    expect(rescaled.tracer === first.tracer).toBe(false);
  });

  test('refuses a run that it was not given', () => {
    expect(() => new Pipeline().analyse(frontal)).toThrow('not loaded');
  });
});

const LIKELIHOOD = { ...DEFAULT_RECONSTRUCTION, method: 'likelihood' as const };

describe('reconstruct', () => {
  const pipeline = loaded();
  const steps: [string, number][] = [];
  let whole: Reconstruction;
  beforeAll(async () => {
    whole = await pipeline.reconstruct(blank, LIKELIHOOD, {
      step: (name, share) => void steps.push([name, share]),
    });
  });

  test('goes through its steps in order', () => {
    const shares = steps.map(([, share]) => share);
    expect([...new Set(steps.map(([name]) => name))].join()).toBe(
      'subtracting,detecting,calibrating,matching,checking',
    );
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
  });

  test('gives a case that can be saved, and leaves its input alone', () => {
    expect(parseCase(formatCase(whole.case), 'case')).toEqual(
      JSON.parse(JSON.stringify(whole.case)),
    );
    expect(whole.case.result.report.warnings).toEqual(['b.dcm: its header is odd']);
    expect(blank).toEqual(createCase('1.2', descriptions, true));
  });

  test('keeps the lines it is given, and explains less when they are fewer', async () => {
    const [first] = whole.case.annotation.views;
    const lines = [{ ...first.lines[0], points: first.lines[0].points.slice(0, 30) }];
    const partial: Case = { ...blank, annotation: { version: 1, views: [{ ...first, lines }] } };
    const { case: done } = await pipeline.reconstruct(partial, LIKELIHOOD);
    expect(done.annotation.views).toEqual([{ ...first, lines }, whole.case.annotation.views[1]]);
    expect(whole.case.result.report.views[0].explained).toBeGreaterThan(0.8);
    expect(done.result.report.views[0].explained).toBeLessThan(0.5);
    expect(verdictOf(done.result.report)).toMatchObject({
      verdict: 'check',
      reasons: expect.arrayContaining([expect.stringMatching(/^Only a part/)]),
    });
    const again = await pipeline.reconstruct(whole.case, LIKELIHOOD);
    expect(again.case.result.report.isPartial).toBeUndefined();
  });

  test('stops when the job throws', async () => {
    const step = jest.fn(() => Promise.reject(new Error('cancelled')));
    await expect(pipeline.reconstruct(blank, LIKELIHOOD, { step })).rejects.toThrow('cancelled');
    expect(step).toHaveBeenCalledTimes(1);
  });
});

describe('obstacleToReconstruction', () => {
  const [a, b] = descriptions;
  const obstacleTo = (pair: RunDescription[], present = pair) =>
    obstacleToReconstruction(createCase('1.2', pair, true), present, 'flow');

  test('is null for a biplane pair', () => expect(obstacleTo([a, b])).toBeNull());

  test.each<[RunDescription[], RegExp]>([
    [[a], /needs two runs/],
    [[a, a], /same run/],
    [[a, { ...b, geometry: fromHeader(cArm(175, 0)) }], /same line \(5° apart\)/],
    [[a, { ...b, geometry: {} }], /^b\.dcm: the primary angle is missing/],
    [[a, { ...b, roll: [cArm(0, 0), cArm(5, 0)] }], /^b\.dcm: the C-arm moves/],
  ])('names the cause (%#)', (pair, cause) => expect(obstacleTo(pair)).toMatch(cause));

  test('holds the case against the runs that are there', () => {
    expect(obstacleTo([a, b], [a])).toMatch(/not loaded/);
    expect(obstacleTo([a, b], [a, { ...b, rows: 100 }])).toMatch(/^b\.dcm has 256 x 100/);
  });
});

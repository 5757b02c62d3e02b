import { createCase, formatCase, parseCase } from '@vessel3d/core/case';
import { annotationOf, viewOf, withAnnotation, withView, type Work } from '@vessel3d/host/session';
import { at, straightLine } from '../../../../packages/core/src/trace/testing/lines';
import { mapRegions, regionsOf } from '../arrival/regions';
import { carryOver } from './carry-over';
import { withComparison } from './compared';

const caseOf = (...ids: string[]) =>
  createCase('1.2', ids.map((id) => ({ id, rows: 64, columns: 64, start: null })) as never, false);
const region = (number: number, x: number, more = {}) => ({
  id: `region-${number}`,
  name: `Region ${number}`,
  centre: { x, y: 5 },
  radiusPx: 2,
  ...more,
});
const pairWith = (runId: string, shiftPx: number, ...regions: ReturnType<typeof region>[]) =>
  withView(withAnnotation(caseOf(runId, 'lateral'), runId, { regions }), runId, {
    subtraction: { manualShift: { x: shiftPx, y: 0 }, autoShift: false },
  });
const listed = (work: Work) =>
  regionsOf(work, ['before', 'after']).map(
    ({ id, name, centre }) => `${id} ${name} at ${centre.x}`,
  );
const shiftOf = (work: Work, runId: string) => viewOf(work, runId).subtraction.manualShift.x;

const before = pairWith('before', 1, region(1, 10, { isReference: true }));
const after = pairWith('after', 2, region(1, 20, { isReference: true }), region(2, 30));
const blank = withComparison(caseOf('before', 'after'), 'before');
const compared = carryOver(carryOver(blank, 'before', before), 'after', after);

test("takes both pairs' regions and shifts, each region under its own id and name", () => {
  expect(listed(compared)).toEqual([
    'region-1 Region 1 at 10',
    'region-2 Region 1 (after) at 20',
    'region-3 Region 2 at 30',
  ]);
  expect(regionsOf(compared, ['before', 'after']).filter((one) => one.isReference)).toHaveLength(1);
  expect([shiftOf(compared, 'before'), shiftOf(compared, 'after')]).toEqual([1, 2]);
});

test('takes entered geometry and lines too', () => {
  const lines = [straightLine('line', at(0, 0), at(9, 0))];
  const geometry = { primaryAngleDeg: 5 };
  const own = withView(withAnnotation(after, 'after', { lines }), 'after', { geometry });
  const work = carryOver(compared, 'after', own);
  expect([viewOf(work, 'after').geometry, annotationOf(work, 'after').lines]).toEqual([
    geometry,
    lines,
  ]);
});

test('a region that the run brought along is not doubled', () => {
  const inherited = withAnnotation(blank, 'before', annotationOf(before, 'before'));
  expect(listed(carryOver(inherited, 'before', before))).toEqual(['region-1 Region 1 at 10']);
});

test('follows what was later shifted, moved, added and deleted in a pair', () => {
  const work = carryOver(compared, 'after', pairWith('after', 3, region(2, 35), region(3, 40)));
  expect(listed(work).slice(1)).toEqual(['region-3 Region 2 at 35', 'region-4 Region 3 at 40']);
  expect(shiftOf(work, 'after')).toBe(3);
  const reset = carryOver(work, 'after', caseOf('after', 'lateral'));
  expect(viewOf(reset, 'after').subtraction).toEqual({});
});

test('keeps what was shifted, moved and deleted in the comparison itself', () => {
  const edited = withView(
    mapRegions(compared, (one) =>
      one.id === 'region-3' ? null : { ...one, centre: { x: one.centre.x + 1, y: 5 } },
    ),
    'after',
    { subtraction: { manualShift: { x: 9, y: 0 } } },
  );
  const work = carryOver(edited, 'after', pairWith('after', 3, region(1, 25), region(2, 30)));
  expect(listed(work)).toEqual(listed(edited));
  expect(shiftOf(work, 'after')).toBe(9);
  const redrawn = carryOver(work, 'after', pairWith('after', 3, region(1, 25), region(2, 50)));
  expect(listed(redrawn).at(-1)).toMatch(/Region 2 at 50/);
});

test('a saved comparison stays saved while its pairs have nothing new', () => {
  const reopened = parseCase(formatCase(compared), 'case');
  expect(carryOver(reopened, 'after', after)).toBe(reopened);
  expect(carryOver(blank, 'after', caseOf('after', 'lateral'))).toBe(blank);
});

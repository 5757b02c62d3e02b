import { setArrival } from '@vessel3d/core/trace';
import { clockedBolus } from '../../../../packages/core/src/run/testing/curves';
import { at, straightLine } from '../../../../packages/core/src/trace/testing/lines';
import { profileCsv, regionsCsv } from './csv';
import { profileOf } from './profile';
import { regionTable } from './region-table';
import { recordsOf } from './testing/records';

const region = (name: string, bolus = {}, more = {}) =>
  ({ name, runId: 'a', measured: clockedBolus(bolus), ...more }) as never;
const csvOf = (...regions: never[]) => regionsCsv(regionTable(regions), () => 'A');
const againstIca = (bolus: object) =>
  recordsOf(csvOf(region('ICA', {}, { isReference: true }), region('MCA', bolus))).at(-1);

test('gives figures against the reference, with their marks, and leaves unknown ones empty', () => {
  const row = againstIca({ onsetS: 1.5, height: 0.25, startS: -0.2 });
  expect(row).toMatchObject({ region: 'MCA', time_s: '7.7', reference: 'ICA', clock: '1' });
  expect([row.relative_arrival_s, row.relative_peak].map(Number)).toEqual(
    [0.3, 0.25].map((value) => expect.closeTo(value)),
  );
  expect(againstIca({ onsetS: 7.3 })).toMatchObject({
    width_s: '',
    cut_short: '1',
    peak_mark: '≥',
    relative_peak_mark: '≈',
  });
});

test('does not relate the moments of another injection to the reference', () => {
  expect(againstIca({ onsetS: 2, clockId: 'other' })).toMatchObject({
    clock: '2',
    relative_arrival_s: '',
    relative_time_to_peak_s: '',
  });
});

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['M1, "left"', '"M1, ""left"""'],
])('keeps the name %p as text', (name, cell) => {
  expect(csvOf(region(name)).split('\r\n')[1].startsWith(`${cell},A,`)).toBe(true);
});

const line = straightLine('line', at(0, 0), at(200, 0));

test('a typed arrival changes one row of a vessel, and marks it', () => {
  const [typed] = setArrival([line], { lineId: 'line', index: 50 }, 3);
  const [before, after] = [line, typed].map((one) =>
    recordsOf(profileCsv(profileOf(one, 0.5, 0.04))),
  );
  expect(before[50]).toMatchObject({ distance_mm: '50', arrival_s: '1.54', arrival_by_hand: '0' });
  expect(after).toEqual(
    before.with(50, { ...before[50], arrival_s: '3.04', arrival_by_hand: '1' }),
  );
});

test('a vessel without a scale is in pixels', () => {
  const csv = profileCsv(profileOf(line, null, 0));
  expect(recordsOf(csv)[50]).toMatchObject({ distance_px: '100', radius_px: '2' });
  expect(csv).not.toContain('mm');
});

import { changeTable } from '@vessel3d/core/analysis/comparison';
import { clockedBolus } from '../../../../packages/core/src/run/testing/curves';
import { regionsCsv } from '../arrival/csv';
import { figureCell } from '../arrival/quantities';
import { recordsOf } from '../arrival/testing/records';
import { rowsByRun, type ComparedRegion } from './changes';
import { changesCsv } from './changes-csv';

const region = (name: string, boluses: object[], more = {}) =>
  ({ name, place: boluses.map(clockedBolus), ...more }) as unknown as ComparedRegion;
const table = changeTable(
  [
    region('ICA', [{ onsetS: 1 }, { onsetS: 1.2 }], { isReference: true }),
    region('=M1', [{ onsetS: 3 }, { onsetS: 2 }]),
    region('A2', [{ onsetS: 2 }, { height: 0 }]),
  ],
  'rough',
);
const changes = recordsOf(changesCsv(table, { inlet: 'ICA', warnings: ['One.', 'Two.'] }));
const changeOf = (name: string, figure: string) =>
  changes.find((row) => row.region === name && row.figure === figure);
const near = (...values: number[]) => values.map((value) => expect.closeTo(value));

test('gives each change with its mark, the reference and the warnings', () => {
  const row = changeOf("'=M1", 'arrival_s');
  expect(
    [row.change, row.relative_before, row.relative_after, row.relative_change].map(Number),
  ).toEqual(near(-1, 2, 0.8, -1.2));
  expect(row).toMatchObject({
    change_mark: '≈',
    relative_change_mark: '',
    reference: 'ICA',
    inlet: 'ICA',
    warnings: 'One. Two.',
  });
});

test("the curves relate each run to that run's reference, as the screen does", () => {
  const curves = recordsOf(regionsCsv(rowsByRun(table, ['Before', 'After']), (runId) => runId));
  const exported = ['Before', 'After'].map((plane) =>
    Number(curves.find((row) => row.region === "'=M1" && row.plane === plane).relative_arrival_s),
  );
  expect(exported).toEqual(near(2, 0.8));
  expect(
    table[1].against.figures.sides.map(({ arrivalS }) =>
      figureCell('arrivalS', arrivalS, 'relative'),
    ),
  ).toEqual(['+2.00', '+0.80']);
});

test('a branch that no longer fills falls to nothing, on the screen and in the file', () => {
  const { sides, change } = table[2].figures;
  expect([
    figureCell('arrivalS', sides[1].arrivalS, 'own'),
    figureCell('peak', sides[1].peak, 'own'),
    figureCell('peak', change.peak, 'change'),
  ]).toEqual(['No fill', '0', '-1.000']);
  expect(changeOf('A2', 'arrival_s')).toMatchObject({ after: '', after_bound: 'unfilled' });
  const peak = changeOf('A2', 'peak');
  expect([peak.after, peak.change, peak.relative_after]).toEqual(['0', `-${peak.before}`, '0']);
});

import { changeInFigures } from '@vessel3d/core/comparison';
import { changesCsv } from './changes-csv';

function region(name: string, arrivalsS: (number | null)[], more = {}) {
  const [before, after] = arrivalsS.map((arrivalS) =>
    arrivalS === null
      ? null
      : {
          figures: { arrivalS, timeToPeakS: 2, peak: 4, widthS: null, meanTransitS: null, area: 8 },
          limits: { filledAtStart: arrivalS === 0, cutShort: false },
        },
  );
  const change = changeInFigures([before?.figures, after?.figures], 'aligned');
  return { name, measured: [before, after], change, ...more } as never;
}

test('gives each figure before, after and changed, with bounds, the reference and the warnings', () => {
  const csv = changesCsv(
    [
      region('ICA', [0, 0.25], { isReference: true }),
      region('=M1', [2, 1]),
      region('A2', [1, null]),
    ],
    { inlet: 'ICA', warnings: ['One.', 'Two.'] },
  );
  expect(csv.split('\r\n').filter((row) => row.includes('arrival_s'))).toEqual([
    'ICA,arrival_s,0,0.25,0.25,≤,,ICA,0,0,0,ICA,One. Two.',
    "'=M1,arrival_s,2,1,-1,,,ICA,2,0.75,-1.25,ICA,One. Two.",
    'A2,arrival_s,1,,,,,ICA,1,,,ICA,One. Two.',
  ]);
});

import { alignClocks, areasOverSharedTime } from './clocks';

const FIGURES = { arrivalS: 1, timeToPeakS: 2, peak: 4, widthS: 1, meanTransitS: null, area: 8 };
const inlet = (arrivalS: number | null, filledAtStart = false) => ({
  figures: { ...FIGURES, arrivalS },
  limits: { filledAtStart, cutShort: false },
});

test.each([
  ['aligned', [inlet(1.25), inlet(2)], [-1.25, -2]],
  ['rough', [inlet(0, true), inlet(2)], [0, -2]],
  ['apart', [inlet(1), inlet(null)], [0, 0]],
  ['apart', [null, inlet(1)], [0, 0]],
])('clocks can be %s', (clocks, inlets, startsS) => {
  expect(alignClocks(inlets)).toEqual({ clocks, startsS });
});

test('one bolus has one area, however long each run goes on', () => {
  const ramp = (timesS: number[]) => ({
    timesS,
    values: timesS.map((timeS) => Math.max(0, timeS)),
  });
  expect(areasOverSharedTime([ramp([-1, 0, 1, 2, 3]), ramp([-2, 0, 1.5])])).toEqual([1.125, 1.125]);
});

import { figuresAgainst, markedFigures, type MarkedFigures } from './marked-figures';
import { clockedBolus } from '../testing/curves';

const marks = (figures: MarkedFigures) => Object.values(figures).map(({ mark }) => mark);
const reference = clockedBolus({ onsetS: 1 });

test('against a reference, times are differences on the shared clock and amounts are ratios', () => {
  const later = clockedBolus({ onsetS: 1.5, height: 0.25, startS: 0.2 });
  expect(figuresAgainst(later, reference)).toMatchObject({
    arrivalS: { value: expect.closeTo(0.7), mark: '' },
    timeToPeakS: { value: expect.closeTo(0.7) },
    peak: { value: expect.closeTo(0.25) },
    widthS: { value: expect.closeTo(0) },
  });
});

test('moments of two injections have no difference, but durations do', () => {
  expect(figuresAgainst(clockedBolus({ onsetS: 2, clockId: 'other' }), reference)).toMatchObject({
    arrivalS: { value: null },
    timeToPeakS: { value: null },
    widthS: { value: expect.closeTo(0) },
  });
});

test('a curve that is cut short gives bounds, and what is made from them is rough', () => {
  const cut = clockedBolus({ onsetS: 7.3 });
  expect(marks(markedFigures(cut))).toEqual(['≥', '', '≥', '', '', '≥']);
  expect(marks(figuresAgainst(reference, cut))).toEqual(['≈', '', '≈', '', '', '≈']);
});

test('a place that never fills has no times, and a peak and an area of 0', () => {
  const unfilled = clockedBolus({ height: 0 });
  for (const figures of [markedFigures(unfilled), figuresAgainst(unfilled, reference)]) {
    expect(figures).toMatchObject({
      arrivalS: { value: null, mark: 'unfilled' },
      peak: { value: 0, mark: '' },
      area: { value: 0, mark: '' },
    });
  }
  expect(figuresAgainst(reference, unfilled).peak.value).toBeNull();
});

test('nothing is said of a place behind a shutter', () => {
  const hidden = markedFigures(clockedBolus({ height: 0, noise: 0 }));
  expect(Object.values(hidden)).toEqual(Array(6).fill({ value: null, mark: '' }));
});

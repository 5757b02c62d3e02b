import { estimate } from '../estimate';
import type { DiameterPlot } from '../results';
import { assessStenosis } from './stenosis';

/** Tapers from 5 to 3 mm over 40 mm, and loses half of that in the middle over 10 mm. */
function tapered(loss = 0.5): DiameterPlot {
  const sections = Array.from({ length: 81 }, (_, at) => {
    const distanceMm = at / 2;
    const dip = loss * Math.cos(Math.PI * Math.min(0.5, Math.abs(distanceMm - 20) / 10)) ** 2;
    const diameterMm = estimate((5 - distanceMm / 20) * (1 - dip), 0.03);
    return { distanceMm, diameterMm, noiseMm: 0.02, isWellSeen: true };
  });
  const sharedError = { diameterMm: 0.02, scaleShare: 0.005 };
  return { scale: 'calibrated', lengthMm: estimate(40, 0.2), sections, sharedError, warnings: [] };
}

const markers = { proximalMm: 10, distalMm: 30 };

test.each([
  ['diameter', 50],
  ['area', 75],
  ['wasid', 100 * (1 - 2 / 4.5)],
  ['nascet', 100 * (1 - 2 / 3.5)],
] as const)('by %s, the narrowing is %d %%', (rule, percent) => {
  const { value, interval95 } = assessStenosis(tapered(), { rule, markers }).percent;
  expect(value).toBeCloseTo(percent, 1);
  expect(interval95[0]).toBeLessThan(value);
  expect(interval95[1]).toBeGreaterThan(value);
});

test('without markers, they are put clear of the lesion', () => {
  const stenosis = assessStenosis(tapered(), { rule: 'diameter' });
  expect(stenosis.markers.proximalMm).toBeLessThanOrEqual(14);
  expect(stenosis.markers.distalMm).toBeGreaterThanOrEqual(26);
  expect(stenosis.minimalDiameterMm.value).toBeCloseTo(2, 2);
  expect(stenosis.lengthMm.value).toBeCloseTo(7.95, 0);
});

test('a taper is no stenosis', () => {
  expect(assessStenosis(tapered(0), { rule: 'diameter' }).percent.value).toBeCloseTo(0, 0);
});

test.each([
  { proximalMm: 30, distalMm: 10 },
  { proximalMm: 99, distalMm: 99 },
  { proximalMm: -5, distalMm: -5 },
])('markers at %j are held in order, on the vessel', (stray) => {
  const stenosis = assessStenosis(tapered(), { rule: 'diameter', markers: stray });
  expect(stenosis.markers.proximalMm).toBeLessThan(stenosis.markers.distalMm);
  expect(Number.isFinite(stenosis.percent.value)).toBe(true);
});

test('an overlapped throat is named', () => {
  const plot = tapered();
  plot.sections[40].isWellSeen = false;
  expect(assessStenosis(plot, { rule: 'diameter', markers }).warnings.join()).toMatch(/narrowest/);
});

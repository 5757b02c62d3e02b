import { clamp } from '../../../image';
import { estimate } from '../estimate';
import { toMeasuredFinding } from '../measured-finding';
import type { StenosisRequest } from '../requests';
import type { DiameterPlot, PlaneSegment } from '../results';
import { narrowed } from '../testing/clicks';
import { assessStenosis } from './stenosis';

/** Sections every half mm over `lengthMm`, with clicks at two distances along them. */
function plotOf(
  diameterAt: (mm: number) => number,
  lengthMm: number,
  [fromMm, toMm] = [0, lengthMm],
): DiameterPlot {
  const sections = Array.from({ length: 2 * lengthMm + 1 }, (_, at) => ({
    distanceMm: at / 2 - fromMm,
    diameterMm: estimate(diameterAt(at / 2), 0.03),
    noiseMm: 0.02,
    isWellSeen: true,
  }));
  return {
    scale: 'calibrated',
    lengthMm: estimate(toMm - fromMm, 0.2),
    sections,
    clicked: [2 * fromMm, 2 * toMm],
    sharedError: { diameterMm: 0.02, scaleShare: 0.005 },
    warnings: [],
  };
}

/** Tapers from 5 to 3 mm over 40 mm, and loses half of that in the middle over 10 mm. */
const tapered = (loss = 0.5): DiameterPlot =>
  plotOf((mm) => (5 - mm / 20) * narrowed(mm - 20, loss, 10), 40);

function findingOf(plot: DiameterPlot, rule: StenosisRequest['rule'] = 'diameter') {
  const [point, walls] = [{ x: 0, y: 0, radiusPx: 1 }, [0, 1].map((x) => ({ x, y: 0 }))];
  const sections = plot.sections.map((section) => ({ ...section, centre: point, walls }));
  return toMeasuredFinding(
    { id: 1, kind: 'plane', runId: 'a', points: [point, point], rule },
    { kind: 'plane', plot: { ...plot, sections, frame: 0, isFlowAssumed: false } as PlaneSegment },
  );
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
  expect(stenosis.gradedDiameterMm.value).toBeCloseTo(2, 2);
  expect(stenosis.lesion.lengthMm.value).toBeCloseTo(7.95, 0);
});

test('a taper is no stenosis', () => {
  const { figures } = findingOf(tapered(0));
  expect(figures.diameterStenosisPercent).toBeLessThan(3);
  expect(figures.minimalDiameterMm).toBe(3);
  expect(figures).not.toHaveProperty('lengthMm');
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

test.each([
  ['a short lesion', 8],
  ['a lesion of eight diameters', 32],
])('any two clicks in or near %s read the minimum against the healthy vessel', (_, lengthMm) => {
  const diameterAt = (mm: number) => 4 * narrowed(mm - 50, 0.6, lengthMm);
  for (let fromMm = 30; fromMm < 68; fromMm += 1.5) {
    for (const toMm of [fromMm + 3, fromMm + 11, 90]) {
      const leastMm = diameterAt(clamp(50, fromMm, toMm));
      for (const rule of ['diameter', 'wasid', 'nascet'] as const) {
        const { figures } = findingOf(plotOf(diameterAt, 100, [fromMm, toMm]), rule);
        expect(figures.minimalDiameterMm).toBeCloseTo(leastMm, 2);
        expect(Math.abs(figures.diameterStenosisPercent - 100 * (1 - leastMm / 4))).toBeLessThan(2);
        if (leastMm === 4) expect(figures).not.toHaveProperty('lengthMm');
      }
    }
  }
});

test('a lesion is graded, and the minimum still given, where the vessel tapers below it', () => {
  const { figures } = findingOf(
    plotOf((mm) => (5 - mm / 30) * narrowed(mm - 20, 0.35, 8), 100, [5, 90]),
  );
  expect(figures.diameterStenosisPercent).toBeCloseTo(35, 0);
  expect(figures.gradedDiameterMm).toBeCloseTo(2.82, 1);
  expect(figures.minimalDiameterMm).toBe(2);
});

test.each<[string, (mm: number) => number]>([
  ['beside a bulge', (mm) => 3 * narrowed(mm - 30, -0.8, 12)],
  ['between two bulges', (mm) => 3 * narrowed(mm - 30, -0.6, 6) * narrowed(mm - 48, -0.6, 6)],
  ['after a trunk', (mm) => clamp(3 + (30 - mm), 3, 6)],
])('a healthy vessel %s has no stenosis', (_, diameterAt) => {
  for (const clicks of [
    [10, 70],
    [28, 45],
    [33, 42],
    [36, 60],
  ] as [number, number][]) {
    const { figures } = findingOf(plotOf(diameterAt, 80, clicks));
    expect(figures.diameterStenosisPercent ?? 0).toBeLessThan(8);
    expect(figures).not.toHaveProperty('lengthMm');
  }
});

test('a vessel that only fades out is not graded', () => {
  const { figures, notes } = findingOf(
    plotOf((mm) => Math.min(4, 1 + (40 - mm) / 2), 40, [35, 40]),
  );
  expect(Object.keys(figures)).toEqual(['minimalDiameterMm', 'segmentLengthMm']);
  expect(notes.join()).toMatch(/one side only/);
});

import { isocentreMmPerPixel, resolveGeometry, type KnownGeometry } from './known-geometry';
import { cArm } from './testing/geometries';

const HEADER: KnownGeometry = {
  primaryAngleDeg: { value: 90, from: 'header' },
  secondaryAngleDeg: { value: 0, from: 'header' },
  sourceToDetectorMm: { value: 1200, from: 'header' },
  sourceToIsocentreMm: { value: 800, from: 'header' },
  pixelSpacingMm: { value: [0.3, 0.3], from: 'header' },
  orientation: { value: ['A', 'F'], from: 'header' },
};

test('a whole header resolves without a word', () => {
  expect(resolveGeometry(HEADER)).toMatchObject({
    complete: cArm(90, 0, ['A', 'F']),
    problems: [],
    warnings: [],
  });
});

test('an entry replaces the header, even with 0, and is marked as entered', () => {
  const { known } = resolveGeometry(HEADER, { primaryAngleDeg: 0, orientation: ['L', 'F'] });
  expect(known.primaryAngleDeg).toEqual({ value: 0, from: 'entered' });
  expect(HEADER.primaryAngleDeg?.value).toBe(90);
});

test('an empty orientation is taken as the standard one, with a warning', () => {
  const { complete, warnings } = resolveGeometry({ ...HEADER, orientation: undefined });
  expect(complete?.orientation).toEqual(['P', 'F']);
  expect(warnings).toEqual([expect.stringMatching(/orientation is estimated.*mirrored/)]);
});

test('a missing angle is asked for, and never read as 0', () => {
  expect(resolveGeometry({ ...HEADER, secondaryAngleDeg: undefined })).toMatchObject({
    complete: null,
    missing: ['secondaryAngleDeg'],
    problems: ['the secondary angle is missing'],
  });
});

test.each([
  [{ sourceToIsocentreMm: 1200 }, /does not lie before the detector/],
  [{ primaryAngleDeg: 0 }, /A\\F does not fit the angles/],
])('the contradiction %j leaves it incomplete', (entered, problem) => {
  expect(resolveGeometry(HEADER, entered)).toMatchObject({
    complete: null,
    problems: [expect.stringMatching(problem)],
  });
});

test('the scale needs the distances and the spacing, but no angle', () => {
  expect(isocentreMmPerPixel({ ...HEADER, primaryAngleDeg: undefined })).toBeCloseTo(0.2);
  expect(isocentreMmPerPixel({ ...HEADER, sourceToIsocentreMm: undefined })).toBeNull();
});

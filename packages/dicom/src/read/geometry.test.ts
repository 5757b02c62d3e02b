import { createView, project, resolveGeometry } from '@vessel3d/core/geometry';
import { bareRun, completeRun } from '../testing/datasets';
import { describeRun, type Dataset } from '.';

const read = (more: Dataset) => describeRun(completeRun(more), 'run');
const estimated = (value: unknown, note: RegExp) => ({
  value,
  from: 'estimated',
  note: expect.stringMatching(note),
});

test.each([
  [0, 0, 'L\\F', 560.2805, 365.1585],
  [90, 0, 'P\\F', 412.7346, 363.3519],
  [90, 0, 'A\\F', 610.2654, 363.3519],
  [-90, 0, 'A\\F', 612.7658, 359.6013],
  [30, 20, 'LP\\FA', 505.053, 412.5787],
])('at %i and %i degrees, %s puts a point on its pixel', (primary, secondary, letters, x, y) => {
  const run = read({
    Rows: 1024,
    Columns: 1024,
    ImagerPixelSpacing: '0.3\\0.3',
    PositionerPrimaryAngle: String(primary),
    PositionerSecondaryAngle: [secondary],
    PatientOrientation: letters,
  });
  const { complete, warnings } = resolveGeometry(run.geometry);
  expect([...warnings, ...run.problems]).toEqual([]);
  expect(complete && project(createView(complete, run), [10, -20, 30])).toEqual({
    x: expect.closeTo(x, 3),
    y: expect.closeTo(y, 3),
  });
});

test('inherited attributes are read, and the spacing keeps its order', () => {
  const { geometry } = describeRun(Object.create(completeRun()), 'run');
  expect(geometry.pixelSpacingMm).toEqual({ value: [0.3, 0.4], from: 'header' });
});

test.each([[''], ['  '], [null], [[]], [[null]]])('an angle of %j is missing, not 0', (empty) => {
  const { geometry, problems } = read({ PositionerPrimaryAngle: empty });
  expect([geometry.primaryAngleDeg, problems]).toEqual([undefined, []]);
});

test.each([
  ['PositionerPrimaryAngle', 400, 'primaryAngleDeg', 'Positioner Primary Angle (400)'],
  ['PositionerSecondaryAngle', '1,5,', 'secondaryAngleDeg', 'Secondary Angle (1,5,)'],
  ['DistanceSourceToDetector', 0, 'sourceToDetectorMm', 'Distance Source To Detector (0)'],
  ['DistanceSourceToPatient', -800, 'sourceToIsocentreMm', 'Source To Patient (-800)'],
  ['DistanceSourceToPatient', 1200, 'sourceToIsocentreMm', 'Patient (1200) is not less'],
  ['ImagerPixelSpacing', [0, 0], 'pixelSpacingMm', 'Imager Pixel Spacing (0\\0)'],
  ['ImagerPixelSpacing', 0.3, 'pixelSpacingMm', 'Imager Pixel Spacing (0.3)'],
  ['PatientOrientation', ['X', '?'], 'orientation', 'Patient Orientation (X\\?)'],
  ['PatientOrientation', ['L', 'R'], 'orientation', 'Patient Orientation (L\\R)'],
])('%s of %j is missing, and named', (key, value, field, phrase) => {
  const { geometry, problems } = read({ [key]: value });
  expect(geometry).not.toHaveProperty(field);
  expect(problems).toEqual([expect.stringContaining(phrase)]);
});

describe('fall-backs', () => {
  const factor = { EstimatedRadiographicMagnificationFactor: 1.6 };
  const calibrated = { PixelSpacing: [0.15, 0.2], PixelSpacingCalibrationType: 'GEOMETRY' };

  test('the distance to the isocentre comes before that to the patient', () => {
    const { geometry } = read({ DistanceSourceToIsocenter: 750 });
    expect(geometry.sourceToIsocentreMm).toEqual({ value: 750, from: 'header' });
  });

  test('either distance follows from the other and the magnification factor', () => {
    const noPatient = read({ DistanceSourceToPatient: 0, ...factor, ...calibrated }).geometry;
    const noDetector = read({ DistanceSourceToDetector: '', ...factor }).geometry;
    expect(noPatient.sourceToIsocentreMm).toEqual(estimated(750, /magnification/));
    expect(noDetector.sourceToDetectorMm).toEqual(estimated(1280, /magnification/));
  });

  test('a calibrated spacing places the isocentre, and an uncalibrated one does not', () => {
    const isocentre = (more: Dataset) =>
      read({ DistanceSourceToPatient: null, ...more }).geometry.sourceToIsocentreMm;
    expect(isocentre({ PixelSpacing: [0.15, 0.2] })).toEqual(estimated(600, /calibrated/));
    expect(isocentre({ PixelSpacing: [0.2999, 0.4] })).toBeUndefined();
    expect(isocentre({ EstimatedRadiographicMagnificationFactor: 1 })).toBeUndefined();
  });

  test.each<[Dataset, unknown]>([
    [{ FieldOfViewDimensions: [200, 250], ...calibrated }, estimated([0.5, 0.5], /of view$/)],
    [{ FieldOfViewDimensions: [200, 200] }, estimated([0.5, 0.4], /oblong/)],
    [{ FieldOfViewDimensions: 200, Columns: 400 }, estimated([0.5, 0.5], /of view$/)],
    [{ FieldOfViewDimensions: 200 }, undefined],
    [{ ...calibrated, PixelSpacing: [0.25, 0.5] }, estimated([0.375, 0.75], /calibrated/)],
    [{ PixelSpacing: [0.2, 0.2] }, undefined],
    [{ IntensifierSize: 170 }, undefined],
  ])('the detector spacing from %j', (more, spacing) => {
    expect(read({ ImagerPixelSpacing: null, ...more }).geometry.pixelSpacingMm).toEqual(spacing);
  });
});

describe('orientation', () => {
  test('one value that shows a flipped lateral is not lost', () => {
    const { geometry } = read({ PositionerPrimaryAngle: 90, PatientOrientation: 'A' });
    expect(geometry.orientation).toEqual(estimated(['A', 'F'], /incomplete/));
  });

  test('a steep oblique whose values begin alike is usable', () => {
    const angles = { PositionerPrimaryAngle: 44, PositionerSecondaryAngle: 60 };
    const { geometry } = read({ ...angles, PatientOrientation: ['LP', 'LAF'] });
    expect(geometry.orientation?.value).toEqual(['L', 'A']);
    expect(resolveGeometry(geometry).problems).toEqual([]);
  });

  test.each<[number, unknown, unknown]>([
    [0, ['YES', 'NO'], estimated(['R', 'F'], /GE's flip flags \(YES\\NO\)/)],
    [90, { InlineBinary: btoa('YES\\YES ') }, estimated(['A', 'H'], /GE's flip flags/)],
    [0, 'NO\\NO', undefined],
  ])("at %i°, GE's flags %j are only a proposal", (PositionerPrimaryAngle, flags, proposal) => {
    const more = { PositionerPrimaryAngle, '00190011': 'GEMS_DL_IMG_01', '00191195': flags };
    expect(read({ ...more, PatientOrientation: '' }).geometry.orientation).toEqual(proposal);
    expect(read(more).geometry.orientation).toEqual({ value: ['L', 'F'], from: 'header' });
  });

  test('a flip matters only where no orientation is stated', () => {
    const flip = { FieldOfViewHorizontalFlip: 'YES' };
    expect(read(flip).problems).toEqual([]);
    expect(read({ ...flip, PatientOrientation: '' }).problems).toEqual([
      expect.stringContaining('flipped'),
    ]);
  });
});

describe('a moving C-arm', () => {
  const roll = (start: number, increment: unknown) =>
    read({
      PositionerMotion: 'DYNAMIC',
      PositionerPrimaryAngle: start,
      PositionerPrimaryAngleIncrement: increment,
    });

  test.each([
    [10, 2, [10, 12, 14, 16]],
    [10, [0, 2, 5, 9], [10, 12, 15, 19]],
    [0, [-90, -60, -30, 0], [-90, -60, -30, 0]],
    [170, 10, [170, 180, -170, -160]],
  ])('from %i by %j', (start, increment, angles) => {
    const run = roll(start, increment);
    expect(run.roll?.map((frame) => frame.primaryAngleDeg)).toEqual(angles);
    expect(run.geometry.primaryAngleDeg?.value).toBe(angles[0]);
  });

  test('with no steps is parked', () => {
    expect(roll(10, [0, 0, 0, 0])).toMatchObject({ roll: null, problems: [] });
  });

  test.each([[null], [[0, 5]]])('by the unusable steps %j never passes for parked', (increment) => {
    const { geometry, problems } = roll(10, increment);
    expect([geometry.primaryAngleDeg, problems.length]).toEqual([undefined, 1]);
  });
});

describe('angle increments that start at the stated angle', () => {
  const absolute = {
    PositionerMotion: 'DYNAMIC',
    PositionerPrimaryAngle: 20,
    PositionerPrimaryAngleIncrement: [20, 22, 24, 26],
  };

  test('keep their steps, and ask for the first angle with both readings', () => {
    const { geometry, roll, problems } = read(absolute);
    expect(resolveGeometry(geometry).missing).toEqual(['primaryAngleDeg']);
    expect(roll?.map((frame) => frame.primaryAngleDeg)).toEqual([20, 22, 24, 26]);
    expect(problems).toEqual([expect.stringMatching(/is 20° if .* or 40° if .*--geometry/)]);
  });

  test('are asked about on an axis that stands still, too', () => {
    const secondary = { PositionerSecondaryAngle: 50 };
    const run = read({ ...secondary, PositionerSecondaryAngleIncrement: [50, 50, 50, 50] });
    expect([resolveGeometry(run.geometry).missing, run.roll]).toEqual([
      ['secondaryAngleDeg'],
      null,
    ]);
  });

  test('are no question where they start at 0, however small the angle', () => {
    const more = { PositionerPrimaryAngle: 1, PositionerPrimaryAngleIncrement: [0, 2, 4, 6] };
    expect(read({ ...absolute, ...more }).geometry.primaryAngleDeg?.value).toBe(1);
  });
});

test('a moving table is reported', () => {
  const { problems } = read({ TableLateralIncrement: [0, 0, 9, 20] });
  expect(problems).toEqual([expect.stringContaining('table')]);
});

test("a detector's tilt is read, unless it is impossible", () => {
  expect(read({ DetectorSecondaryAngle: -5 }).detectorTiltDeg).toEqual([0, -5]);
  expect(read({ DetectorPrimaryAngle: 0 }).detectorTiltDeg).toBeUndefined();
  expect(read({ DetectorPrimaryAngle: 90 })).toMatchObject({
    detectorTiltDeg: undefined,
    problems: [expect.stringContaining('Detector Primary Angle (90)')],
  });
});

test('decimal commas are read', () => {
  const { geometry, timesS, start, problems } = read({
    ImagerPixelSpacing: '0,3\\0,4',
    PositionerSecondaryAngle: '-1,5',
    FrameTime: '250,000',
    ContentTime: '000001,25',
  });
  expect([geometry.pixelSpacingMm?.value, geometry.secondaryAngleDeg?.value]).toEqual([
    [0.3, 0.4],
    -1.5,
  ]);
  expect([timesS?.value[1], start?.secondsOfDay, problems]).toEqual([0.25, 1.25, []]);
});

describe("Siemens' distance to the isocentre", () => {
  const CREATOR = 'SIEMENS SMS-AX  ACQ 1.0 ';
  const isocentre = (more: Dataset) =>
    read({ Manufacturer: 'Siemens', ...more }).geometry.sourceToIsocentreMm;

  test.each<[string, Dataset]>([
    ['a number', { '00210010': CREATOR, '00211017': 750 }],
    ['bytes', { '00210010': CREATOR, '00211017': [Int32Array.of(750).buffer] }],
    [
      'UN in DICOM JSON',
      { '00210010': { InlineBinary: btoa(CREATOR) }, '00211017': { InlineBinary: '7gIAAA==' } },
    ],
    [
      'the second block',
      { '00210010': 'OTHER', '00211017': 999, '002100A1': CREATOR, '0021A117': 750 },
    ],
  ])('is read from %s', (_, more) => {
    expect(isocentre(more)).toEqual({ value: 750, from: 'header' });
  });

  test('is not contradicted by the factor, which is that of the patient', () => {
    const more = { '00210010': CREATOR, '00211017': 750 };
    const factor = { EstimatedRadiographicMagnificationFactor: 1.5 };
    expect(isocentre({ ...more, ...factor })).toEqual({ value: 750, from: 'header' });
    const { geometry } = read({ ...more, ...factor, DistanceSourceToDetector: null });
    expect(geometry.sourceToDetectorMm?.value).toBe(1200);
  });

  test.each([
    [{}],
    [{ '00210010': 'OTHER', '00211017': 750 }],
    [{ '00210010': CREATOR, '00211017': 0 }],
  ])('leaves the distance to the patient an estimate in %j', (more) =>
    expect(isocentre(more)).toEqual(estimated(800, /Siemens/)),
  );
});

describe('a header that contradicts itself', () => {
  const stated = { value: [0.3, 0.4], from: 'header' };
  const kept = estimated([0.3, 0.4], /^as stated, though .* contradicts/);
  const doubled = estimated([0.6, 0.8], /^as 2 times .* contradicts/);

  // The image is 120 mm high and 200 mm wide by its spacing, and magnified 1.5 times.
  test.each<[string, Dataset, unknown]>([
    ['a nominal field', { FieldOfViewDimensions: [118, 196] }, stated],
    ['a field with its width first', { FieldOfViewDimensions: [200, 120] }, stated],
    ["a field's diagonal", { FieldOfViewDimensions: 230 }, stated],
    ['a field of 0', { FieldOfViewDimensions: [0, 0] }, stated],
    ['a calibration on the table', { PixelSpacing: [0.18, 0.24] }, stated],
    ['a halved matrix', { FieldOfViewDimensions: [241, 399] }, doubled],
    ['one with a copy', { FieldOfViewDimensions: [240, 400], PixelSpacing: [0.3, 0.4] }, doubled],
    ['one with a round field', { FieldOfViewDimensions: 400 }, doubled],
    ['one with a new Pixel Spacing', { PixelSpacing: [0.6, 0.8] }, doubled],
    ['one with a new calibration', { PixelSpacing: [0.4, 0.533] }, doubled],
    ['a doubled matrix', { FieldOfViewDimensions: [60, 100] }, estimated([0.15, 0.2], /0.5 times/)],
    [
      'any resizing that two bear out',
      { FieldOfViewDimensions: [150, 250], PixelSpacing: [0.375, 0.5] },
      estimated([0.375, 0.5], /1.25 times/),
    ],
    ['what may be a crop', { FieldOfViewDimensions: [150, 250] }, kept],
    ['a crop of one side', { FieldOfViewDimensions: [240, 200] }, kept],
    ['an outvoted field', { FieldOfViewDimensions: [240, 400], PixelSpacing: [0.2, 0.267] }, kept],
    ['an outvoted spacing', { FieldOfViewDimensions: [120, 200], PixelSpacing: [0.6, 0.8] }, kept],
  ])('on the spacing: %s', (_, more, spacing) => {
    const { geometry, problems } = read(more);
    expect([geometry.pixelSpacingMm, problems]).toEqual([spacing, []]);
  });

  test.each<[number, Dataset, unknown]>([
    [1.48, {}, { value: 800, from: 'header' }],
    [1, {}, { value: 800, from: 'header' }],
    [2, {}, estimated(800, /as stated.* 1\.50, against .*\(2\)/)],
    [2, { PixelSpacing: [0.15, 0.2] }, estimated(600, /bear out/)],
  ])('on the magnification: a factor of %d and %j', (factor, more, distance) => {
    const { geometry, problems } = read({
      EstimatedRadiographicMagnificationFactor: factor,
      ...more,
    });
    expect([geometry.sourceToIsocentreMm, problems]).toEqual([distance, []]);
  });
});

test('Enhanced XA is read from each frame first, then from the shared groups', () => {
  const stamps = ['20250101235959.5', '20250101235959.75', '20250102000000', '20250102000001+0100'];
  const properties = {
    ImagerPixelSpacing: [0.2, 0.2],
    PixelIntensityRelationship: 'LIN',
    PixelIntensityRelationshipSign: -1,
    ImageProcessingApplied: ['EDGE_ENHANCEMENT', 'DIGITAL_SUBTR'],
  };
  const dataset = bareRun({
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.12.1.1',
    SharedFunctionalGroupsSequence: [
      {
        PositionerPositionSequence: [{ PositionerPrimaryAngle: 1, PositionerSecondaryAngle: 1 }],
        XRayGeometrySequence: [{ DistanceSourceToDetector: 1100, DistanceSourceToIsocenter: 700 }],
        FramePixelDataPropertiesSequence: [properties],
        PatientOrientationInFrameSequence: [{ PatientOrientation: ['A', 'F'] }],
      },
    ],
    PerFrameFunctionalGroupsSequence: stamps.map((stamp, frame) => ({
      FrameContentSequence: [{ FrameAcquisitionDateTime: stamp }],
      PositionerPositionSequence: {
        PositionerPrimaryAngle: 90 + frame,
        PositionerSecondaryAngle: 5,
      },
    })),
  });
  const run = describeRun(dataset, 'run');
  expect(resolveGeometry(run.geometry).complete).toEqual({
    primaryAngleDeg: 90,
    secondaryAngleDeg: 5,
    sourceToDetectorMm: 1100,
    sourceToIsocentreMm: 700,
    pixelSpacingMm: [0.2, 0.2],
    orientation: ['A', 'F'],
  });
  expect(run.roll?.[3]).toEqual({ primaryAngleDeg: 93, secondaryAngleDeg: 5 });
  expect(run).toMatchObject({
    timesS: { value: [0, 0.25, 0.5, 1.5], from: 'header' },
    start: { day: '20250101', secondsOfDay: 86_399.5 },
    intensity: { scale: 'linear', inverted: true },
    statedSubtracted: true,
    problems: [],
  });
});

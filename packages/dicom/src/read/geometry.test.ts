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
  ['PositionerSecondaryAngle', '1,5', 'secondaryAngleDeg', 'Secondary Angle (1,5)'],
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

test('a tilted detector and a moving table are reported', () => {
  const { problems } = read({ DetectorPrimaryAngle: 5, TableLateralIncrement: [0, 0, 9, 20] });
  expect(problems).toEqual([expect.stringContaining('(5)'), expect.stringContaining('table')]);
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

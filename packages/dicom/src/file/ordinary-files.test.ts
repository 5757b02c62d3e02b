import { createView, project, resolveGeometry, type Vec3 } from '@vessel3d/core/geometry';
import { unpack } from '@vessel3d/core/image';
import { ASYMMETRIC_LANDMARKS, createPhantom } from '@vessel3d/core/phantom';
import { subtractRun, type Run } from '@vessel3d/core/run';
import { describeRun, groupIntoRuns, joinFrames } from '../read';
import { enhanced, isInNumber, oneFileAFrame, rearranged, revalued } from '../testing/layouts';
import { transcode } from '../testing/programs';
import { changed, fileOf, scanOf, type Scan } from '../testing/scans';
import { readRun } from '.';

const SIDE = 96;
const phantom = createPhantom('asymmetric', { size: SIDE });
const scan = scanOf(phantom.runs[1]);
const { sourceToDetectorMm, sourceToIsocentreMm, pixelSpacingMm } = phantom.runs[1].geometry;
const MAGNIFICATION = sourceToDetectorMm / sourceToIsocentreMm;
const [SPACING_MM] = pixelSpacingMm;

async function read(...files: (Scan | Buffer)[]): Promise<Run> {
  const parts = await Promise.all(
    files.map((file) => readRun(Buffer.isBuffer(file) ? file : fileOf(file), 'run')),
  );
  const [frames, ...others] = groupIntoRuns(parts, ({ dataset }) => dataset);
  expect(others).toEqual([]);
  return {
    description: describeRun(joinFrames(frames.map(({ dataset }) => dataset)), 'run'),
    frames: frames.flatMap(({ run }) => run.frames),
  };
}

const allOf = (frames: readonly ArrayLike<number>[]) => frames.flatMap((one) => Array.from(one));
const unpacked = (frames) => allOf(frames.map((frame) => unpack(frame).values));
const iodineOf = (run: Run) => unpacked(subtractRun(run, {}).frames);

/** The gain from `b` to `a`, and what it leaves unexplained as a share of `a`. */
function fit(a: number[], b: number[]): { gain: number; error: number } {
  const dot = (p: number[], q: number[]) => p.reduce((sum, value, at) => sum + value * q[at], 0);
  const gain = dot(a, b) / dot(b, b);
  return { gain, error: Math.sqrt(Math.max(0, 1 - (gain * dot(a, b)) / dot(a, a))) };
}

let clean: Run;
let iodine: number[];
beforeAll(async () => {
  clean = await read(scan);
  iodine = iodineOf(clean);
});

describe('the same description and pixels come from', () => {
  test.each<[string, () => (Scan | Buffer)[]]>([
    ['Enhanced XA', () => [enhanced(scan, 12 * 3600 + 0.04)]],
    ['one file a frame', () => oneFileAFrame(scan, 12 * 3600 + 0.04)],
    ["GDCM's JPEG 2000", () => [transcode(fileOf(scan), 'gdcmconv --j2k')]],
    ["GDCM's JPEG-LS", () => [transcode(fileOf(scan), 'gdcmconv --jpegls')]],
    ["GDCM's lossless JPEG", () => [transcode(fileOf(scan), 'gdcmconv --jpeg')]],
    ["GDCM's RLE", () => [transcode(fileOf(scan), 'gdcmconv --rle')]],
    [
      'a VOI LUT with no window',
      () => [
        changed(scan, {
          VOILUTSequence: { LUTDescriptor: [2, 0, 16], LUTData: Uint16Array.of(9, 0) },
        }),
      ],
    ],
    ['overlay bits', () => [revalued(scan, (value, x) => value + (x % 16) * 4096)]],
  ])('%s', async (_, files) => {
    const { description, frames } = await read(...files());
    expect({ ...description, id: '' }).toEqual({ ...clean.description, id: '' });
    expect(fit(allOf(frames), allOf(clean.frames))).toEqual({ gain: 1, error: 0 });
  });
});

describe('the same iodine comes from', () => {
  const linear = (value: number, bits: number) => (2 ** bits - 1) * Math.exp((value - 4095) / 1000);
  const table = (LUTData: Uint16Array) => ({ LUTDescriptor: [LUTData.length, 0, 16], LUTData });
  const logTable = table(new Uint16Array(4096).map((_, value) => linear(value, 16)));
  const squares = table(new Uint16Array(1024).map((_, value) => 65535 * (value / 1023) ** 2));
  const roots = (PixelIntensityRelationship: string) =>
    revalued(scan, (value) => 1023 * Math.sqrt(linear(value, 1)), {
      BitsStored: 10,
      PixelIntensityRelationship,
      ModalityLUTSequence: squares,
    });
  const inLinear = (BitsStored: number) =>
    revalued(scan, (value) => linear(value, BitsStored), {
      BitsStored,
      PixelIntensityRelationship: 'LIN',
    });
  const negative = { PhotometricInterpretation: 'MONOCHROME1' };

  // Without its table, a level of the clean run counts as 1/1024 and not 1/1000.
  test.each<[string, () => Scan | Buffer, number, number]>([
    [
      'LOG with its Modality LUT',
      () => changed(scan, { ModalityLUTSequence: logTable }),
      1.024,
      0.01,
    ],
    ['LOG of 10 bits', () => revalued(scan, (value) => value / 4, { BitsStored: 10 }), 1, 0.06],
    ['LIN of 14 bits', () => inLinear(14), 1.024, 0.03],
    ['LIN of 16 bits', () => inLinear(16), 1.024, 0.03],
    ['DISP with its table', () => roots('DISP'), 1.024, 0.06],
    ['Enhanced XA with its table', () => enhanced(roots('OTHER')), 1.024, 0.06],
    ['MONOCHROME1', () => revalued(scan, (value) => 4095 - value, negative), 1, 0.001],
    [
      'LIN in MONOCHROME1',
      () => revalued(inLinear(16), (value) => 65535 - value, negative),
      1.024,
      0.03,
    ],
    ['lossy JPEG of 12 bits', () => transcode(fileOf(scan), 'dcmcjpeg +ee +q 100'), 1, 0.05],
  ])('%s', async (_, file, gain, mostError) => {
    const found = fit(iodineOf(await read(file())), iodine);
    expect(found.gain).toBeCloseTo(gain, 1);
    expect(found.error).toBeLessThan(mostError);
  });

  test('LOG of 8 bits, but for the rounding of the frame and of its mask', async () => {
    const found = iodineOf(await read(revalued(scan, (value) => value / 16, { BitsStored: 8 })));
    const squares = found.reduce((sum, value, at) => sum + (value - iodine[at]) ** 2, 0);
    const roundingSd = 16 / 1024 / Math.sqrt(12);
    expect(fit(found, iodine).gain).toBeCloseTo(1, 1);
    expect(Math.sqrt(squares / found.length)).toBeLessThan(Math.SQRT2 * roundingSd);
  });

  test('a stored subtraction, which also loses what the shift left of the bone', async () => {
    const inVessels = (values: number[]) => values.filter((_, at) => iodine[at] > 0.1);
    const found = fit(inVessels(iodineOf(await read(subtracted()))), inVessels(iodine));
    expect(found.gain).toBeCloseTo(1, 2);
    expect(found.error).toBeLessThan(0.03);
  });

  function subtracted(): Scan {
    return revalued(scan, (_, x, y, frame) => 3000 - 1024 * iodine[(frame * SIDE + y) * SIDE + x], {
      PixelIntensityRelationship: 'DISP',
      MaskSubtractionSequence: undefined,
    });
  }
});

describe('nothing shows of', () => {
  const inFrame = (values: number[], frame: number) =>
    values.slice(frame * SIDE ** 2, (frame + 1) * SIDE ** 2);
  const edges = (name: string, [left, right, upper, lower]: number[]) => ({
    [`${name}Shape`]: 'RECTANGULAR',
    [`${name}LeftVerticalEdge`]: left,
    [`${name}RightVerticalEdge`]: right,
    [`${name}UpperHorizontalEdge`]: upper,
    [`${name}LowerHorizontalEdge`]: lower,
  });
  const circle = { CenterOfCircularShutter: [40, 50], RadiusOfCircularShutter: 45 };
  const outsideCircle = (x: number, y: number) => Math.hypot(x - 49, y - 39) > 45;
  const outsideBox = (x: number, y: number) => x < 10 || x > 79 || y < 4;
  const triangle = {
    CollimatorShape: 'POLYGONAL',
    VerticesOfThePolygonalCollimator: [-1, -1, -1, 160, 160, -1],
  };

  test.each<[string, (behind: Scan) => Scan, (x: number, y: number) => boolean]>([
    ['a shutter', (one) => changed(one, edges('Shutter', [11, 80, 5, 96])), outsideBox],
    ['a collimator', (one) => changed(one, edges('Collimator', [10, 81, 4, 97])), outsideBox],
    [
      'two shutters',
      (one) =>
        changed(one, {
          ...edges('Shutter', [11, 80, 5, 96]),
          ...circle,
          ShutterShape: 'CIRCULAR\\RECTANGULAR',
        }),
      (x, y) => outsideBox(x, y) || outsideCircle(x, y),
    ],
    [
      "Enhanced XA's collimator",
      (one) => enhanced(one, 0, { CollimatorShapeSequence: triangle }),
      (x, y) => x + y > 157,
    ],
  ])('what lies behind %s', async (_, describe, isHidden) => {
    const flicker = (value: number, x: number, y: number, frame: number) =>
      isHidden(x, y) ? value - 40 * ((frame * x + y) % 7) : value;
    const run = await read(describe(revalued(scan, flicker)));
    const found = inFrame(unpacked(subtractRun(run, { autoShift: false }).frames), 6);
    const wrong = found.filter(
      (value, at) => (value === 0) !== isHidden(at % SIDE, Math.floor(at / SIDE)),
    );
    // A pixel that is seen may be 0 by chance, but none that is hidden may be anything else.
    expect(wrong.filter(Boolean)).toEqual([]);
    expect(wrong.length).toBeLessThan(found.length / 20);
    expect(run.description.problems).toEqual([]);
  });

  test.each([
    ['white', 4095, ''],
    ['black', 0, ''],
    ['white, after lossy JPEG,', 4095, 'dcmcjpeg +ee'],
  ])('a %s frame counter', async (_, ink, command) => {
    const file = fileOf(
      revalued(scan, (value, x, y, frame) => (isInNumber(frame + 1, x - 4, y - 80) ? ink : value)),
    );
    const found = iodineOf(await read(command ? transcode(file, command) : file));
    const added = found.map((value, at) => Math.abs(value) - Math.abs(iodine[at]));
    expect(added.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.05);
    expect(fit(found, iodine).gain).toBeCloseTo(1, 1);
  });

  test.each([
    { ShutterShape: 'POLYGONAL', VerticesOfThePolygonalShutter: [5, 5] },
    { ShutterShape: 'POLYGONAL', VerticesOfThePolygonalShutter: [1, 1, 40, 40, 90, 90] },
    { ShutterShape: 'CIRCULAR' },
    edges('Shutter', [0, 0, 0, 0]),
    edges('Collimator', [500, 900, 500, 900]),
  ])('the faulty outline %j, which is reported', async (more) => {
    const { description } = await read(changed(scan, more));
    expect(description).toMatchObject({
      outlines: [],
      problems: [expect.stringMatching(/ignored/)],
    });
  });
});

describe('each vessel is projected onto its own pixel', () => {
  const { leftTip, frontTip, headTip } = ASYMMETRIC_LANDMARKS;
  const last = SIDE - 1;
  const noSpacing = { ImagerPixelSpacing: undefined };
  const calibrated = new Array(2).fill((SPACING_MM / MAGNIFICATION).toFixed(6));
  const same = (x: number, y: number) => [x, y];
  const pixelIn = ({ description }: Run, point: Vec3) =>
    project(createView(resolveGeometry(description.geometry).complete, description), point);

  test.each<[string, Scan['header'], (x: number, y: number) => number[], number[]?]>([
    [
      'flipped',
      { PatientOrientation: 'A\\F', FieldOfViewHorizontalFlip: 'YES' },
      (x, y) => [last - x, y],
    ],
    ['upside down', { PatientOrientation: 'A\\H' }, (x, y) => [last - x, last - y]],
    [
      'turned and oblong',
      { PatientOrientation: 'H\\P', FieldOfViewRotation: 90 },
      (x, y) => [y + 8, last - x],
      [SIDE, 80],
    ],
    [
      'flipped, with one value of the orientation',
      { PatientOrientation: 'A' },
      (x, y) => [last - x, y],
    ],
    ['with junk for an orientation', { PatientOrientation: 'UNKNOWN' }, same],
    [
      'with oblong pixels',
      { ImagerPixelSpacing: [SPACING_MM, SPACING_MM / 2] },
      (x, y) => [(x - 0.5) / 2, y],
      [2 * SIDE, SIDE],
    ],
    ['by the field of view', { ...noSpacing, FieldOfViewDimensions: [307, 307] }, same],
    [
      'by the magnification factor',
      {
        DistanceSourceToPatient: undefined,
        EstimatedRadiographicMagnificationFactor: MAGNIFICATION.toFixed(5),
      },
      same,
    ],
    [
      'beside a calibrated spacing',
      { PixelSpacing: calibrated, PixelSpacingCalibrationType: 'GEOMETRY' },
      same,
    ],
    [
      'by a calibrated spacing',
      { ...noSpacing, PixelSpacing: calibrated, PixelSpacingCalibrationType: 'GEOMETRY' },
      same,
    ],
    [
      'by the ratio of two spacings',
      { DistanceSourceToPatient: undefined, PixelSpacing: calibrated },
      same,
    ],
  ])('%s', async (_, more, from, size = [SIDE, SIDE]) => {
    const run = await read(rearranged(scan, size, from, more));
    for (const point of [leftTip, frontTip, headTip]) {
      const [found, wanted] = [pixelIn(run, point), pixelIn(clean, point)];
      const [x, y] = from(found.x, found.y);
      expect(Math.hypot(x - wanted.x, y - wanted.y)).toBeLessThan(0.05);
    }
  });
});

describe('a table that moves during the run', () => {
  const STEP_PX = 5;
  const stepMm = (STEP_PX * SPACING_MM) / MAGNIFICATION;
  const steps = (mm: number) => scan.frames.map((_, at) => (at < 5 ? 0 : Number(mm.toFixed(3))));
  const moved = revalued(scan, (value, x, y, frame) =>
    frame < 5
      ? value
      : scan.frames[frame][Math.min(y + STEP_PX, SIDE - 1) * SIDE + Math.max(x - STEP_PX, 0)],
  );

  test.each([1, -1])('is undone, whichever way its vertical counts (%i)', async (sign) => {
    const more = {
      TableLateralIncrement: steps(stepMm),
      TableVerticalIncrement: steps(sign * stepMm),
    };
    const { frames, warnings } = subtractRun(await read(changed(moved, more)), {});
    expect(fit(unpacked(frames), iodine).error).toBeLessThan(0.2);
    expect(fit(iodineOf(await read(moved)), iodine).error).toBeGreaterThan(0.8);
    expect(warnings).toEqual([expect.stringContaining('moved back')]);
  });

  test('is not believed against the images', async () => {
    const { frames, warnings } = subtractRun(
      await read(changed(scan, { TableLateralIncrement: steps(stepMm) })),
      {},
    );
    expect(fit(unpacked(frames), iodine).error).toBe(0);
    expect(warnings).toEqual([expect.stringContaining('not corrected')]);
  });
});

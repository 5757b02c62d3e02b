/** FUZZ_RUNS and FUZZ_SEED make it longer, or another. */
import { isInputError } from '@vessel3d/core/basics';
import { createView, projectionMatrix, resolveGeometry } from '@vessel3d/core/geometry';
import { createPhantom } from '@vessel3d/core/phantom';
import type { RunDescription } from '@vessel3d/core/run';
import fc from 'fast-check';
import { describeRun, findPairs, groupIntoRuns, joinFrames, type Dataset } from '../read';
import { enhanced, revalued } from '../testing/layouts';
import { element, nativePixels, runFile, testSamples, words } from '../testing/part10';
import { transcode } from '../testing/programs';
import { changed, fileOf, scanOf } from '../testing/scans';
import { readDataset, readRun } from '.';

const numRuns = Number(process.env.FUZZ_RUNS ?? 400);
const SETTINGS = { numRuns, seed: Number(process.env.FUZZ_SEED ?? 1), endOnFailure: true };

const [ROWS, COLUMNS, FRAMES] = [33, 34, 3];
const classic = scanOf(
  {
    ...createPhantom('asymmetric', { size: 64 }).runs[0],
    rows: ROWS,
    columns: COLUMNS,
    timesS: [0, 0.25, 0.75],
    frames: Array.from({ length: FRAMES }, () =>
      Uint16Array.from(testSamples({ rows: ROWS, columns: COLUMNS, frames: 1, bits: 12 })),
    ),
  },
  {
    SpecificCharacterSet: '\\ISO 2022 IR 87',
    ModalityLUTSequence: { LUTDescriptor: [2, 0, 16], LUTData: Uint16Array.of(1, 2) },
  },
);
const inBytes = revalued(classic, (value) => value >> 4, { BitsStored: 8 });
const rgb = runFile({ rows: ROWS, columns: COLUMNS, frames: 1, bits: 8 }, [
  nativePixels(new Uint8Array(3 * ROWS * COLUMNS).map((_, at) => Math.floor(at / 3))),
  element(0x0028_0002, 'US', words(3)),
  element(0x0028_0004, 'CS', 'RGB'),
  element(0x0028_0006, 'US', words(0)),
]);

function expectSound(run: RunDescription): void {
  // JSON turns NaN and Infinity into null.
  const text = JSON.stringify(run, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? 'NOT FINITE' : value,
  );
  expect(text).not.toMatch(/NOT FINITE/);
  const timesS = run.timesS?.value;
  expect(timesS?.length ?? run.frameCount).toBe(run.frameCount);
  expect(timesS?.some((timeS, at) => at > 0 && timeS <= timesS[at - 1])).toBeFalsy();
  expect(run.roll?.length ?? run.frameCount).toBe(run.frameCount);
  const { complete } = resolveGeometry(run.geometry);
  const matrix = complete ? projectionMatrix(createView(complete, run)).flat() : [];
  expect(matrix.filter((value) => !Number.isFinite(value))).toEqual([]);
}

function expectNamedRefusal(error: Error): void {
  if (!isInputError(error)) throw error;
  expect(error.message).toMatch(/^run: .{10,400}$/);
}

describe('a damaged file gives a whole run or a named refusal', () => {
  const LOUD = [
    [0],
    [0xff],
    [0x7f, 0xff],
    [0xff, 0xff, 0xff, 0xff],
    [0xfe, 0xff, 0, 0xe0],
    [0xff, 0xd9],
    [0x5c],
  ];
  const edit = fc.record({
    at: fc.noBias(fc.nat(2 ** 20)),
    // The header and a stream's tables are small beside the pixels, so they are aimed at.
    part: fc.noBias(fc.nat(2)),
    kind: fc.constantFrom('overwrite', 'overwrite', 'overwrite', 'insert', 'remove', 'end'),
    bytes: fc.oneof(
      fc.constantFrom(...LOUD),
      fc.array(fc.noBias(fc.nat(255)), { minLength: 1, maxLength: 4 }),
    ),
  });
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const PIXELS_TAG = Buffer.from([0xe0, 0x7f, 0x10, 0]);
  const TABLES_BYTES = 200;

  test.each<[string, string, () => Buffer, number]>([
    ['classic', 'dcmconv +te', () => fileOf(classic), 1],
    ['enhanced', 'dcmconv +ti -e', () => fileOf(enhanced(classic)), 1],
    ['enhanced', 'dcmconv +tb', () => fileOf(enhanced(classic)), 0.2],
    ['classic', 'dcmconv +td', () => fileOf(classic), 0.5],
    ['classic', 'dcmcrle', () => fileOf(classic), 0.5],
    ['classic', 'dcmcjpeg +e1 +fs 1', () => fileOf(classic), 0.5],
    ['classic', 'dcmcjpeg +ee', () => fileOf(classic), 0.5],
    ['RGB', 'dcmconv', () => rgb, 0.2],
    ['RGB', 'dcmcjpeg +e1', () => rgb, 0.2],
    ['8-bit', 'dcmcjpeg +eb', () => fileOf(inBytes), 0.05],
    ['classic', 'dcmcjpls', () => fileOf(classic), 0.15],
    ['classic', 'gdcmconv --j2k', () => fileOf(classic), 0.05],
  ])('%s, after %s', async (_, command, make, share) => {
    const file = transcode(make(), command);
    const pixelsAt = Math.max(0, file.indexOf(PIXELS_TAG));
    const outcomes = new Set<string>();
    const property = fc.asyncProperty(edits, async (changes) => {
      const damaged = changes.reduce((sofar, { at, part, kind, bytes }) => {
        const place = [
          at % (pixelsAt || file.length),
          pixelsAt + (at % TABLES_BYTES),
          at % file.length,
        ][part];
        const put = kind === 'overwrite' || kind === 'insert' ? bytes : [];
        const resumeAt = kind === 'end' ? Infinity : place + (kind === 'insert' ? 0 : bytes.length);
        return Buffer.concat([
          sofar.subarray(0, place),
          Buffer.from(put),
          sofar.subarray(resumeAt),
        ]);
      }, file);
      const read = await readRun(damaged, 'run').catch(expectNamedRefusal);
      outcomes.add(read ? 'read' : 'refused');
      if (!read) return;
      const { description, frames } = read.run;
      expectSound(description);
      const { frameCount, rows, columns } = description;
      expect(frames.map(({ length }) => length)).toEqual(Array(frameCount).fill(rows * columns));
    });
    await fc.assert(property, { ...SETTINGS, numRuns: Math.ceil(share * numRuns) });
    expect([...outcomes].sort()).toEqual(['read', 'refused']);
  });
});

describe('an odd header gives a sound description or a named refusal', () => {
  const rich = changed(classic, {
    Manufacturer: 'Siemens',
    StationName: 'A',
    ContentTime: '120000',
    FrameTime: 250,
    FrameDelay: 0,
    CineRate: 4,
    TriggerTime: 0,
    FrameIncrementPointer: '(0018,1065)',
    FieldOfViewDimensions: [200, 200],
    PixelSpacing: [0.5, 0.5],
    PixelAspectRatio: [1, 1],
    EstimatedRadiographicMagnificationFactor: 1.5,
    DetectorPrimaryAngle: 5,
    DetectorSecondaryAngle: 0,
    PositionerMotion: 'DYNAMIC',
    PositionerPrimaryAngleIncrement: [0, 2, 4],
    PositionerSecondaryAngleIncrement: 0,
    TableLateralIncrement: [0, 0, 0],
    ShutterShape: 'RECTANGULAR\\CIRCULAR\\POLYGONAL',
    ShutterLeftVerticalEdge: 1,
    VerticesOfThePolygonalShutter: [1, 1, 30, 1, 30, 30],
    CenterOfCircularShutter: [16, 16],
    RadiusOfCircularShutter: 16,
  });
  const PRIVATE = {
    '00210010': 'SIEMENS SMS-AX  ACQ 1.0',
    '00211017': 750,
    '00190010': 'GEMS_DL_IMG_01',
    '00191095': 'YES\\NO',
  };
  const number = fc.oneof(
    fc.constantFrom(0, 1, 2, 3, -1, 0.5, 90, 250, 1e308, -1e308),
    fc.integer({ min: -50, max: 1500 }),
    fc.double(),
  );
  const value = fc.oneof(
    number,
    fc.array(fc.option(number), { maxLength: 8 }),
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(
      undefined,
      '',
      '\\',
      '1,5',
      '1e999',
      [new ArrayBuffer(3)],
      { InlineBinary: '!' },
      { BulkDataURI: 'a' },
    ),
  );
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), value), { minLength: 1, maxLength: 6 });

  /** Every attribute, also within sequences. */
  const placesIn = (holder: object): [Dataset, string][] =>
    Object.entries(holder).flatMap(([key, inner]): [Dataset, string][] => [
      [holder as Dataset, key],
      ...(typeof inner === 'object' && inner ? placesIn(inner) : []),
    ]);

  test.each([
    ['classic', rich],
    ['enhanced', enhanced(rich)],
    ['one file a frame', changed(rich, { NumberOfFrames: 1 }, rich.frames.slice(0, 1))],
  ])('%s', (_, scan) => {
    const header = { ...readDataset(fileOf(scan), 'run'), ...PRIVATE };
    const property = fc.property(changes, (list) => {
      const datasets = [1, 2, 3].map((at) =>
        structuredClone({ ...header, SOPInstanceUID: `1.${at}`, InstanceNumber: at }),
      );
      for (const [at, odd] of list) {
        const places = placesIn(datasets[at % 5 ? 0 : 1]);
        const [holder, key] = places[Math.floor(at / 5) % places.length];
        holder[key] = structuredClone(odd);
      }
      const runs = groupIntoRuns(datasets, (dataset) => dataset).map(joinFrames);
      findPairs(runs);
      for (const dataset of runs) {
        try {
          expectSound(describeRun(dataset, 'run'));
        } catch (error) {
          expectNamedRefusal(error);
        }
      }
    });
    fc.assert(property, { ...SETTINGS, numRuns: Math.ceil(numRuns / 3) });
  });
});

import { bareRun, completeRun } from '../testing/datasets';
import { describeRun, isProjectionRun, mayHaveLostNumbers, type Dataset } from '.';

const read = (more: Dataset) => describeRun(bareRun(more), 'run');

describe('timing', () => {
  const both = { FrameTime: 100, FrameTimeVector: [0, 250, 250, 500] };
  const [even, slowing] = [
    [0, 0.1, 0.2, 0.3],
    [0, 0.25, 0.5, 1],
  ];

  test.each<[Dataset, number[], string]>([
    [{ FrameTime: '100' }, even, 'header'],
    [both, slowing, 'header'],
    [{ ...both, FrameIncrementPointer: 0x0018_1063 }, even, 'header'],
    [{ ...both, FrameIncrementPointer: '00181063' }, even, 'header'],
    [{ ...both, FrameIncrementPointer: '00181065' }, slowing, 'header'],
    [{ FrameTimeVector: [250, 250, 250, 500] }, slowing, 'header'],
    [{ ...both, FrameTimeVector: [0, 0, 0, 0] }, even, 'estimated'],
    [{ FrameTime: 0, CineRate: 10 }, even, 'estimated'],
    [{ NumberOfFrames: 1 }, [0], 'header'],
  ])('from %j', (more, value, from) => {
    expect(read(more).timesS).toMatchObject({ value, from });
  });

  test.each<[string, unknown, number[], RegExp | null]>([
    ['no leading 0', [200, 200, 500, 500], [0, 200, 400, 900, 1400], null],
    ['a trailing backslash', '0\\200\\200\\500\\500\\', [0, 200, 400, 900, 1400], null],
    ['surplus steps', [0, 200, 200, 500, 500, 900, 900], [0, 200, 400, 900, 1400], /lists 7/],
    ['too few steps', [0, 200, 500], [0, 200, 700, 1200, 1700], /2 of 5 frames/],
    ['an empty step', [0, 200, null, 500, 500], [0, 200, 400, 900, 1400], /1 of 5 frames/],
    ['a time that came late', [0, 200, 0, 400, 200], [0, 200, 400, 600, 800], /repeated/],
    ['a frame stored twice', [0, 200, 0, 500, 500], [0, 200, 201, 700, 1200], /repeated/],
    ['a step back', [0, 200, -100, 500, 200], [0, 200, 400, 600, 800], /out of order/],
    ['running totals', [0, 200, 400, 900, 1400], [0, 200, 400, 900, 1400], /in place of steps/],
  ])('a vector with %s is kept, with a Frame Time or without', (_, FrameTimeVector, ms, said) => {
    for (const FrameTime of [undefined, 100]) {
      const { timesS, problems } = read({ NumberOfFrames: 5, FrameTimeVector, FrameTime });
      expect(timesS?.value).toEqual(ms.map((one) => one / 1000));
      expect([...problems, timesS?.note].filter(Boolean)).toEqual(
        said ? [expect.stringMatching(said)] : [],
      );
    }
  });

  test('a missing time stamp is placed between its neighbours, but whole seconds are not', () => {
    const timesOf = (...seconds: string[]) =>
      read({
        FrameTime: 100,
        PerFrameFunctionalGroupsSequence: seconds.map((second) => ({
          FrameContentSequence: { FrameAcquisitionDateTime: second && `202501011200${second}` },
        })),
      }).timesS?.value;
    expect(timesOf('00.0', '', '00.5', '01.0')).toEqual(slowing);
    expect(timesOf('00', '00', '01', '01')).toEqual(even);
  });

  test('a clock of whole seconds is marked', () => {
    const starts = ['000102', '000102.5'].map((ContentTime) => read({ ContentTime }).start);
    expect(starts.map((start) => start?.isCoarse)).toEqual([true, undefined]);
  });

  test('is not held up by megabytes of padding inside a value', () => {
    expect(read({ FrameTime: `1${'\0'.repeat(4e6)}1` }).timesS).toBeNull();
  });

  test('is never taken from the display rate or from steps of 0', () => {
    const run = read({ RecommendedDisplayFrameRate: 15, FrameTimeVector: [0, 0, 0, 0] });
    expect(run.timesS).toBeNull();
    expect(run.problems).toEqual([expect.stringContaining('Frame Time Vector')]);
  });

  test.each<[Dataset, number | undefined]>([
    [{}, undefined],
    [{ AcquisitionTime: '0001' }, undefined],
    [{ AcquisitionTime: '00:01:02' }, 62],
    [{ ContentTime: '000102.5', FrameDelay: 125 }, 62.625],
    [{ AcquisitionTime: '000102', ContentTime: '000102.25' }, 62.25],
    [{ AcquisitionTime: '000102.25', ContentTime: '000102' }, 62.25],
    [{ AcquisitionTime: '000102', ContentTime: '010000' }, 62],
    [{ AcquisitionTime: '000102', ContentTime: '000102.25', ContentDate: '20250101' }, 62.25],
    [{ AcquisitionDateTime: '20250101000102.5+0200' }, 62.5],
  ])('starts, for %j, at %s s', (more, seconds) => {
    expect(read(more).start?.secondsOfDay).toBe(seconds);
  });
});

describe('intensity', () => {
  const withTable = (LUTData: unknown, LUTDescriptor = [2, 10, 16]) =>
    read({ ModalityLUTSequence: [{ LUTDescriptor, LUTData }] });
  const { buffer } = Uint16Array.of(1, 513);

  test.each([
    ['LIN', 'linear'],
    ['LOG', 'log'],
    ['DISP', 'display'],
    ['constructor', 'display'],
  ])('%s is %s', (PixelIntensityRelationship, scale) => {
    const intensity = { scale, inverted: false, bitsStored: 12, toLinear: null };
    expect(read({ PixelIntensityRelationship }).intensity).toEqual(intensity);
  });

  test('MONOCHROME1 is inverted', () => {
    expect(read({ PhotometricInterpretation: 'MONOCHROME1' }).intensity.inverted).toBe(true);
  });

  test.each([[[1, 513]], [[buffer]], [buffer], [{ InlineBinary: 'AQABAg==' }]])(
    'a table comes as %j',
    (data) => {
      const table = Uint16Array.of(1, 513);
      expect(withTable(data).intensity.toLinear).toEqual({ firstValue: 10, table });
    },
  );

  test('a table that is still on the archive is no fault, but one of the wrong length is', () => {
    const [remote, short] = [withTable({ BulkDataURI: 'bulk/1' }), withTable([1, 2], [3, 0, 16])];
    expect([remote.intensity.toLinear, remote.problems.length]).toEqual([null, 0]);
    expect([short.intensity.toLinear, short.problems.length]).toEqual([null, 1]);
  });
});

describe('subtraction', () => {
  const masked = (item: Dataset) =>
    read({ MaskSubtractionSequence: [{ MaskOperation: 'AVG_SUB', ...item }] });

  test('mask frames count from 0, and the shift moves down and left', () => {
    const { mask } = masked({ MaskFrameNumbers: [1, 2], MaskSubPixelShift: [1.5, 2] });
    expect(mask).toEqual({ frames: [0, 1], shift: { x: -2, y: 1.5 } });
  });

  test.each<[Dataset, number]>([
    [{ MaskFrameNumbers: 0 }, 1],
    [{ MaskFrameNumbers: 5 }, 1],
    [{ MaskOperation: 'REV_TID' }, 1],
    [{ MaskOperation: 'OTHER' }, 1],
    [{ MaskOperation: 'NONE', MaskFrameNumbers: 0 }, 0],
  ])('%j gives no mask', (item, problemCount) => {
    expect([masked(item).mask, masked(item).problems.length]).toEqual([null, problemCount]);
  });

  test.each([
    ['Subtracted, pixel shifted', true],
    ['DIGITAL SUBTRACTION', true],
    ['Unsubtracted', false],
    ['non-subtracted copy', false],
    ['without mask subtraction', false],
    ['Edge enhancement', false],
  ])('the derivation "%s" means subtracted: %s', (DerivationDescription, isSubtracted) => {
    const run = read({ ImageType: ['DERIVED', 'PRIMARY'], DerivationDescription });
    expect(run.statedSubtracted).toBe(isSubtracted);
  });

  test('wording does not count in an original run', () => {
    const more = { ImageType: 'ORIGINAL', AcquisitionDeviceProcessingDescription: 'Subtraction' };
    expect(read(more).statedSubtracted).toBe(false);
  });
});

test.each([
  [undefined, 0],
  [0, 1],
])('a Number of Frames of %s is one frame', (NumberOfFrames, problemCount) => {
  const { frameCount, problems } = read({ NumberOfFrames });
  expect([frameCount, problems.length]).toEqual([1, problemCount]);
});

test('frames that are listed but not counted are not lost in silence', () => {
  const { problems } = read({ NumberOfFrames: 0, FrameTimeVector: [0, 250, 250] });
  expect(problems).toEqual([expect.stringMatching(/lists 3 frames.*only the first/)]);
});

test.each<[Dataset, string]>([
  [{ NumberOfFrames: 10_001 }, '10000 frames'],
  [{ Rows: 8193 }, '8192 pixels a side'],
  [{ Rows: 4096, Columns: 4096, NumberOfFrames: 65 }, '1073741824 pixels in all'],
])('%j is refused from the header alone', (more, limit) => {
  expect(() => read(more)).toThrow(new RegExp(`^run: .*the limit is ${limit}`));
});

test.each([
  ['12.1', 'XA', true],
  ['7.2', 'XA', true],
  ['7.2', 'OT', false],
  ['13.1.1', 'XA', false],
  ['66', 'OT', false],
])('SOP class %s with modality %s is a run: %s', (ending, Modality, isRun) => {
  const SOPClassUID = `1.2.840.10008.5.1.4.1.1.${ending}`;
  expect(isProjectionRun(bareRun({ SOPClassUID, Modality }))).toBe(isRun);
});

test.each<[Dataset, boolean]>([
  [{}, true],
  [{ NumberOfFrames: 1, FrameTime: 250 }, true],
  [{ NumberOfFrames: 1 }, false],
])('a capture in RGB with %j is taken for a run: %s', (more, isRun) => {
  const capture = { SOPClassUID: '1.2.840.10008.5.1.4.1.1.7.4', Modality: 'XA' };
  const rgb = { SamplesPerPixel: 3, PhotometricInterpretation: 'RGB' };
  expect(isProjectionRun(bareRun({ ...capture, ...rgb, ...more }))).toBe(isRun);
});

test.each<[Dataset, boolean]>([
  [{ KVP: null }, false],
  [{ ImagerPixelSpacing: [] }, true],
  [{ FrameTimeVector: [0] }, true],
  [
    {
      SharedFunctionalGroupsSequence: { XRayGeometrySequence: { DistanceSourceToDetector: null } },
    },
    true,
  ],
])("an archive's metadata with %j may have lost numbers: %s", (more, mayHave) => {
  expect(mayHaveLostNumbers(completeRun(more))).toBe(mayHave);
});

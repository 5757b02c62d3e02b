import charls from '@cornerstonejs/codec-charls/wasmjs';
import openjpeg from '@cornerstonejs/codec-openjpeg/wasmjs';
import openjph from '@cornerstonejs/codec-openjph/wasmjs';
import { parseDicom } from 'dicom-parser';
import {
  delimited,
  delimitedItem,
  element,
  encapsulated,
  longs,
  nativePixels,
  runFile,
  SYNTAX,
  testSamples,
  words,
  type Shape,
} from '../testing/part10';
import { transcode } from '../testing/programs';
import { readRun } from '.';

const SHAPE: Shape = { rows: 45, columns: 67, frames: 3, bits: 12 };
const LOSSLESS = `${SYNTAX}.4.70`;

const plainFile = (shape = SHAPE, more: Buffer[] = []) =>
  runFile(shape, [nativePixels(testSamples(shape)), ...more]);
const expected = (shape = SHAPE) => [...testSamples(shape)];

async function samplesOf(bytes: Uint8Array): Promise<number[]> {
  const { run } = await readRun(bytes, 'run.dcm');
  return run.frames.flatMap((frame) => [...frame]);
}

function fragmentsOf(bytes: Buffer): Buffer[] {
  const { fragments = [] } = parseDicom(bytes).elements.x7fe00010;
  return fragments.map(({ position, length }) => bytes.subarray(position, position + length));
}

async function expectRefusal(bytes: Uint8Array, cause: RegExp): Promise<void> {
  const error = await readRun(bytes, 'run.dcm').catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(cause) });
  expect(error.message).toMatch(/^run\.dcm: .*\.$/);
}

describe.each([8, 12, 16])('pixels of %i bits, in frames of odd length', (bits) => {
  const shape = { ...SHAPE, bits };
  test.each([
    'dcmconv +te',
    'dcmconv +ti',
    'dcmconv +tb',
    'dcmconv +td',
    'dcmconv +ti -F',
    'dcmcrle',
    'dcmcjpeg +e1',
    'dcmcjpeg +e1 +fs 1',
    'dcmcjpeg +e1 +fs 1 -ot',
    'dcmcjpls',
    'dcmcjpls +fs 1 -ot',
  ])('survive %s', async (command) => {
    expect(await samplesOf(transcode(plainFile(shape), command))).toEqual(expected(shape));
  });
});

describe('JPEG', () => {
  test.each([2, 3, 4, 5, 6, 7])('lossless predictor %i', async (predictor) => {
    const file = transcode(plainFile(), `dcmcjpeg +el +sv ${predictor}`);
    expect(await samplesOf(file)).toEqual(expected());
  });

  test('a point transform drops the low bits only', async () => {
    const file = transcode(plainFile(), 'dcmcjpeg +el +pt 2');
    expect(await samplesOf(file)).toEqual(expected().map((value) => value & ~3));
  });

  test('a restart starts the prediction afresh', async () => {
    // Two rows of two, one an interval. Code 0 is no difference; 10 and one bit is plus or minus 1.
    const stream = Buffer.from(
      `ffd8 ffc4 0015 00 0101${'00'.repeat(14)} 0001 ffc3 000b 08 0002 0002 01 011100
       ffdd 0004 0002 ffda 0008 01 0100 010000 b7 ffd0 4f ffd9`.replace(/\s/g, ''),
      'hex',
    );
    const shape = { rows: 2, columns: 2, frames: 1, bits: 8 };
    const file = runFile(shape, [encapsulated([stream])], LOSSLESS);
    expect(await samplesOf(file)).toEqual([129, 130, 128, 127]);
  });

  test.each(['+eb', '+ee'])('lossy %s of 8 bits gives the pixels that DCMTK does', async (kind) => {
    const file = transcode(plainFile({ ...SHAPE, bits: 8 }), `dcmcjpeg ${kind}`);
    expect(await samplesOf(file)).toEqual(await samplesOf(transcode(file, 'dcmdjpeg')));
  });

  test.each(['+q 100', '+q 90 +fs 1 -ot', '+q 5'])(
    "lossy %s of 12 bits gives DCMTK's pixels, but for its rounding",
    async (options) => {
      const file = transcode(plainFile(), `dcmcjpeg +ee ${options}`);
      const [ours, theirs] = [await samplesOf(file), await samplesOf(transcode(file, 'dcmdjpeg'))];
      expect(Math.max(...theirs)).toBeGreaterThan(3000);
      expect(Math.max(...theirs.map((value, at) => Math.abs(value - ours[at])))).toBeLessThan(2);
    },
  );
});

describe.each([
  ['JPEG-LS', charls, 'JpegLSEncoder', 80],
  ['JPEG 2000', openjpeg, 'J2KEncoder', 90],
  ['high-throughput JPEG 2000', openjph, 'HTJ2KEncoder', 201],
])('%s', (_, instantiate, encoderName, ending) => {
  const { rows: height, columns: width, frames: length, bits: bitsPerSample } = SHAPE;
  const fileOf = (frames: Uint8Array[], shape = SHAPE) =>
    runFile(shape, [encapsulated(frames)], `${SYNTAX}.4.${ending}`);
  let frames: Uint8Array[];

  beforeAll(async () => {
    const codec = await instantiate({ print: () => undefined });
    const bytes = new Uint8Array(testSamples(SHAPE).buffer);
    const info = { width, height, bitsPerSample, componentCount: 1, isSigned: false };
    frames = Array.from({ length }, (_, frame) => {
      const encoder = new codec[encoderName]();
      const input = encoder.getDecodedBuffer({ ...info, isUsingColorTransform: false });
      input.set(bytes.subarray(frame * input.length, (frame + 1) * input.length));
      encoder.encode();
      return new Uint8Array(encoder.getEncodedBuffer());
    });
  });

  test('is read without a word on the console, also in fragments', async () => {
    const log = jest.spyOn(console, 'log');
    const halves = frames.flatMap((frame) => [frame.subarray(0, 200), frame.subarray(200)]);
    expect(await samplesOf(fileOf(frames))).toEqual(expected());
    expect(await samplesOf(fileOf(halves))).toEqual(expected());
    expect(log).not.toHaveBeenCalled();
  });

  test('is read without its end marker', async () => {
    expect(await samplesOf(fileOf(frames.map((frame) => frame.subarray(0, -2))))).toEqual(
      expected(),
    );
  });

  test('names a frame that is cut, or of another size', async () => {
    const cut = frames.with(1, frames[1].subarray(0, frames[1].length >> 1));
    await expectRefusal(fileOf(cut), /frame 2 of 3 is corrupt/);
    await expectRefusal(fileOf(frames, { ...SHAPE, rows: width, columns: height }), /frame 1 of 3/);
  });
});

test.each([
  ['a size that would take minutes to decode', 6, [20_000, 20_000, 0, 0, 20_000, 20_000]],
  ['tiles that it does not hold', 22, [32, 32]],
])('a JPEG 2000 frame that states %s is refused', async (_, offset, values) => {
  const file = transcode(plainFile(), 'gdcmconv --j2k');
  const sizeAt = file.indexOf(Buffer.from([0xff, 0x4f, 0xff, 0x51])) + 2;
  values.forEach((value, at) => file.writeUInt32BE(value, sizeAt + offset + 4 * at));
  await expectRefusal(file, /frame 1 of 3 is corrupt/);
});

describe('stored values', () => {
  const pair = { rows: 1, columns: 2, frames: 1, bits: 12 };
  const pixels = nativePixels(Uint16Array.of(0xf001, 0x1fff));

  test('lose the bits above Bits Stored', async () => {
    expect(await samplesOf(runFile(pair, [pixels]))).toEqual([1, 4095]);
  });

  test('keep their sign', async () => {
    const signed = element(0x0028_0103, 'US', words(1));
    expect(await samplesOf(runFile(pair, [pixels, signed]))).toEqual([1, -1]);
  });

  test.each([
    ['lie under a High Bit of 15', [0x0013, 0xfff0], 0, [1, 4095]],
    ['keep their sign there', [0x0013, 0xfff0], 1, [1, -1]],
    ['stay where they are if that High Bit is untrue', [0x0013, 0x0fff], 0, [19, 4095]],
  ])('%s', async (_, samples, representation, values) => {
    const more = [
      element(0x0028_0102, 'US', words(15)),
      element(0x0028_0103, 'US', words(representation)),
    ];
    const file = runFile(pair, [nativePixels(Uint16Array.from(samples)), ...more]);
    expect(await samplesOf(file)).toEqual(values);
  });

  test('are not those of an icon, and come after an extended offset table', async () => {
    const iconParts = [element(0x0028_0010, 'US', words(2)), encapsulated([words(7, 7)])];
    const icon = delimited(0x0088_0200, 'SQ', delimitedItem(...iconParts));
    const table = element(0x7fe0_0001, 'OV', longs(0, 0));
    expect(await samplesOf(plainFile(SHAPE, [icon, table]))).toEqual(expected());
  });

  test.each(['', '0'])('are all read where Number of Frames is "%s"', async (count) => {
    const more = [element(0x0028_0008, 'IS', count)];
    const fragments = fragmentsOf(transcode(plainFile(), 'dcmcjpeg +e1 +fs 1'));
    const compressed = runFile(SHAPE, [encapsulated(fragments), ...more], LOSSLESS);
    expect(await samplesOf(plainFile(SHAPE, more))).toEqual(expected());
    expect(await samplesOf(compressed)).toEqual(expected());
  });

  test.each([
    { rows: 4096, columns: 4096, frames: 1, bits: 8 },
    { rows: 8, columns: 8, frames: 1000, bits: 8 },
  ])('may be many: %j', async (shape) => {
    const samples = new Uint8Array(shape.rows * shape.columns * shape.frames).fill(9, -1);
    const { run } = await readRun(runFile(shape, [nativePixels(samples)]), 'run.dcm');
    expect([run.frames.length, run.frames.at(-1)?.at(-1)]).toEqual([shape.frames, 9]);
  });
});

describe('what a writer left out', () => {
  const shape = { ...SHAPE, bits: 8 };
  const DELIMITER_BYTES = 8;

  test.each([
    ['the preamble', 128],
    ['the preamble and the magic word', 132],
  ])('%s is not needed', async (_, start) => {
    const file = transcode(plainFile(), 'dcmcjpeg +e1');
    expect(await samplesOf(file.subarray(start))).toEqual(expected());
  });

  describe.each([
    ['dcmcjpeg +e1', '70'],
    ['dcmcjpeg +eb', '50'],
    ['dcmcjpeg +ee', '51'],
    ['dcmcjpls', '80'],
    ['gdcmconv --j2k', '90'],
  ])('after %s', (command, ending) => {
    const file = transcode(plainFile(command.endsWith('+ee') ? SHAPE : shape), command);
    const frames = fragmentsOf(file);
    const shortOf = (bytes: number) =>
      runFile(
        command.endsWith('+ee') ? SHAPE : shape,
        [
          encapsulated(
            frames.map((frame) => frame.subarray(0, frame.lastIndexOf(0xd9) + 1 - bytes)),
          ),
        ],
        `${SYNTAX}.4.${ending}`,
      );

    test('whole frames need neither their end marker nor the delimiter', async () => {
      const whole = await samplesOf(file);
      expect(await samplesOf(file.subarray(0, -DELIMITER_BYTES))).toEqual(whole);
      expect(await samplesOf(file.subarray(0, -DELIMITER_BYTES / 2))).toEqual(whole);
      expect(await samplesOf(shortOf(2))).toEqual(whole);
      expect(await samplesOf(shortOf(2).subarray(0, -DELIMITER_BYTES))).toEqual(whole);
    });

    test('frames that lack more are refused', async () => {
      await expectRefusal(shortOf(10), /frame 1 of 3 is corrupt/);
      await expectRefusal(file.subarray(0, -DELIMITER_BYTES - 2), /cut short/);
      await expectRefusal(file.subarray(0, -2 * DELIMITER_BYTES - frames[2].length), /cut short/);
    });
  });
});

describe('three samples a pixel', () => {
  const shape = { ...SHAPE, columns: 66, bits: 8 };
  const grey = expected(shape);
  const pixelCount = shape.rows * shape.columns;
  const fileOf = (samples: number[], photometric = 'RGB', planar = 0) =>
    runFile(shape, [
      nativePixels(Uint8Array.from(samples)),
      element(0x0028_0002, 'US', words(3)),
      element(0x0028_0004, 'CS', photometric),
      element(0x0028_0006, 'US', words(planar)),
    ]);
  const inPlanes = (valueOf: (value: number, component: number) => number) =>
    [0, 1, 2].flatMap((frame) =>
      [0, 1, 2].flatMap((component) =>
        grey
          .slice(frame * pixelCount, (frame + 1) * pixelCount)
          .map((value) => valueOf(value, component)),
      ),
    );
  const asRgb = () => fileOf(grey.flatMap((value) => [value, value, value]));
  const inColour = () =>
    fileOf(
      inPlanes((value, component) => (component ? value : 255 - value)),
      'RGB',
      1,
    );
  const LOSSLESS_COMMANDS = [
    'dcmconv',
    'dcmcrle',
    'dcmcjpeg +e1',
    'dcmcjpeg +el +sv 6',
    'dcmcjpls',
    'dcmcjpls +in',
    'gdcmconv --j2k',
  ];

  test.each([
    [
      'planar',
      () =>
        fileOf(
          inPlanes((value) => value),
          'RGB',
          1,
        ),
    ],
    [
      'YBR',
      () =>
        fileOf(
          grey.flatMap((value) => [value, 128, 128]),
          'YBR_FULL',
        ),
    ],
    [
      'YBR with shared colours',
      () =>
        fileOf(
          grey.flatMap((value, at) => (at % 2 ? [value, 128, 128] : value)),
          'YBR_FULL_422',
        ),
    ],
  ])('are grey when %s', async (_, make) => {
    expect(await samplesOf(make())).toEqual(grey);
  });

  test.each(LOSSLESS_COMMANDS)('are grey or colour as before %s', async (command) => {
    expect(await samplesOf(transcode(asRgb(), command))).toEqual(grey);
    await expectRefusal(transcode(inColour(), command), /it is a colour image/);
  });

  test('are grey or colour as before lossy JPEG', async () => {
    const samples = await samplesOf(transcode(asRgb(), 'dcmcjpeg +eb +q 100'));
    expect(Math.max(...grey.map((value, at) => Math.abs(value - samples[at])))).toBeLessThan(3);
    await expectRefusal(transcode(inColour(), 'dcmcjpeg +eb'), /it is a colour image/);
  });
});

describe('bad files get one line', () => {
  const pixels = nativePixels(testSamples(SHAPE));
  const changed = (...more: Buffer[]) => runFile(SHAPE, [pixels, ...more]);

  test.each<[string, Uint8Array, RegExp]>([
    ['empty', new Uint8Array(), /empty/],
    ['text', Buffer.from('not DICOM\n'.repeat(40)), /not a DICOM file/],
    ['cut in its header', plainFile().subarray(0, 200), /cut short/],
    ['cut in its pixels', plainFile().subarray(0, -100), /cut short/],
    ['without pixels', runFile(SHAPE, []), /no pixel data/],
    ['a CT', changed(element(0x0008_0016, 'UI', '1.2.840.10008.5.1.4.1.1.2')), /not a 2D X-ray/],
    ['colour', changed(element(0x0028_0002, 'US', words(4))), /colour/],
    ['a palette', changed(element(0x0028_0004, 'CS', 'PALETTE COLOR')), /colour/],
    ['32 bits', changed(element(0x0028_0100, 'US', words(32))), /Bits Allocated \(32\)/],
    ['no rows', changed(element(0x0028_0010, 'US', words(0))), /Rows \(0\)/],
    ['too few frames', runFile({ ...SHAPE, frames: 5 }, [pixels]), /counts 5 .* holds 3/],
    ['too many frames', runFile({ ...SHAPE, frames: 2 }, [pixels]), /counts 2 .* holds 3/],
    ['endless', runFile({ ...SHAPE, frames: 2e9 }, [pixels]), /2000000000 frames/],
    ['huge', runFile({ rows: 4096, columns: 4096, frames: 999, bits: 8 }, [pixels]), /too large/],
    ['a film', runFile(SHAPE, [encapsulated([words(1)])], `${SYNTAX}.4.102`), /4\.102/],
  ])('%s', (_, bytes, cause) => expectRefusal(bytes, cause));

  describe.each([
    ['dcmcjpeg +e1', LOSSLESS],
    ['dcmcjpeg +eb', `${SYNTAX}.4.50`],
    ['dcmcjpeg +ee', `${SYNTAX}.4.51`],
    ['dcmcrle', `${SYNTAX}.5`],
  ])('after %s', (command, syntax) => {
    const shape = { ...SHAPE, bits: command.endsWith('+ee') ? 12 : 8 };
    const fileOf = (frames: Uint8Array[]) => runFile(shape, [encapsulated(frames)], syntax);

    test('a damaged frame is named, and a lost one is counted', async () => {
      const [first, second, third] = fragmentsOf(transcode(plainFile(shape), command));
      const cut = second.subarray(0, second.length >> 1);
      const wiped = Buffer.from(third).fill(0, third.length >> 1, third.length - 3);
      await expectRefusal(fileOf([first, cut, third]), /frame 2 of 3 is corrupt/);
      await expectRefusal(fileOf([first, second, wiped]), /frame 3 of 3 is corrupt/);
      await expectRefusal(fileOf([first, second]), /counts 3 frames .* holds 2/);
    });
  });
});

import fc from 'fast-check';
import { borrowHeap } from '../kernels';
import { worstShare } from '../kernels/testing/compare';
import { Random } from '../phantom';
import { spreadFrames } from '../methods/flow/iodine/rectify';
import * as fast from '.';
import * as plain from './testing/plain';

const side = fc.integer({ min: 1, max: 41 });
const sizes = fc.record({ rows: side, columns: side });
const offset = fc.double({ min: -50, max: 50, noNaN: true }).map((px) => Math.round(8 * px) / 8);
const random = new Random(1);
const noise = (size) =>
  fast.floatImage(
    size,
    fast.floatImage(size).values.map(() => random.between(-1, 1)),
  );
const always = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 60 });
const expectAlike = (found, oracle) => expect(worstShare(found, oracle)).toBeLessThan(1e-4);

// What an earlier borrower left must not show.
beforeEach(() => void borrowHeap(1e6).floats(1e6).fill(NaN));

test('blurring agrees with its plain version, at any size', () =>
  always(sizes, fc.constantFrom(0.3, 1, 4.2, 20), (size, sigmaPx) => {
    const image = noise(size);
    expectAlike(
      fast.gaussianBlur(image, sigmaPx).values,
      plain.gaussianBlur(image, sigmaPx).values,
    );
  }));

test('shrinking and enlarging agree, and NaN spoils only its own square', () =>
  always(sizes, fc.integer({ min: 1, max: 9 }), (size, factor) => {
    const image = noise(size);
    const small = plain.shrink(image, factor);
    expectAlike(
      fast.enlarge(small, factor, size).values,
      plain.enlarge(small, factor, size).values,
    );
    image.values[image.values.length >> 1] = NaN;
    expectAlike(fast.shrink(image, factor).values, plain.shrink(image, factor).values);
  }));

test('shifting agrees, even beyond the image', () =>
  always(sizes, offset, offset, (size, x, y) => {
    const image = noise(size);
    const oracle = plain.shifted(image, x, y).values;
    expectAlike(fast.shifted(image, { x, y }).values, oracle);
    const left = image.values.slice();
    fast.subtractMoved(left, image.values, size, { x: -x, y: -y });
    expectAlike(
      left.map((value, at) => value + oracle[at]),
      image.values,
    );
  }));

test('the peak of frames agrees', () =>
  always(fc.record({ rows: fc.integer({ min: 2, max: 30 }), columns: side }), (size) => {
    const frames = [0, 1, 2, 3].map(() => noise(size).values);
    const groups = [frames.slice(0, 1), frames.slice(1, 3), frames.slice(3)];
    const means = groups.map(([a, b = a]) => a.map((value, at) => (value + b[at]) / 2));
    expectAlike(fast.peakOfMeans(size, groups), plain.peakOfFrames(size, means));
  }));

test('sums over frames agree, across the blocks that they are made in', () => {
  const [a, b, c] = [0, 1, 2].map(() => noise({ rows: 131, columns: 133 }).values);
  const mixtures = [
    [1, -2, 0.5],
    [0, 1, 1],
  ];
  const oracles = mixtures.map(([u, v, w]) => a.map((_, at) => u * a[at] + v * b[at] + w * c[at]));
  fast.mixFrames([a, b, c], mixtures).forEach((mixed, at) => expectAlike(mixed, oracles[at]));
  expectAlike(
    fast.highestMixture([a, b, c], mixtures),
    oracles[0].map((value, at) => Math.max(value, oracles[1][at])),
  );
  const { lowest, highest } = fast.extremesOfFrames([a, b, c]);
  expect(lowest).toEqual(a.map((_, at) => Math.min(a[at], b[at], c[at])));
  expect(highest).toEqual(a.map((_, at) => Math.max(a[at], b[at], c[at])));
  expect(fast.weightedProducts([a, b], c)[1][0]).toBeCloseTo(
    a.reduce((sum, _, at) => sum + a[at] * b[at] * c[at], 0),
    9,
  );
});

test('stored values are looked up by their lowest 16 bits', () => {
  const table = new Float32Array(0x10000).map((_, at) => at / 2);
  expect([...fast.lookUp(Int16Array.of(3, -1, 0), table, new Float32Array(3))]).toEqual([
    1.5, 32767.5, 0,
  ]);
});

test('packing keeps each value to half a level, less its zero', () =>
  always(sizes, fc.constantFrom(1e-6, 1, 5000), (size, height) => {
    const values = noise(size).values.map((value) => height * value);
    const packed = fast.pack({ ...size, values }, height / 4);
    const wanted = values.map((value) => value - height / 4);
    expect(Math.max(...packed.levels.map(Math.abs))).toBe(32767);
    const errors = fast.unpack(packed).values.map((value, at) => Math.abs(value - wanted[at]));
    expect(Math.max(...errors)).toBeLessThan(0.51 * packed.unit);
  }));

test('packing makes 0 of what is not finite, and keeps a blank image blank', () => {
  const through = (...values) => [
    ...fast.unpack(fast.pack({ rows: 1, columns: 5, values: Float32Array.from(values) }, 1)).values,
  ];
  expect(through(1, NaN, -32766, Infinity, 3)).toEqual([0, 0, -32767, 0, 2]);
  expect(through(1, 1, NaN, 1, 1)).toEqual([0, 0, 0, 0, 0]);
});

test('packed frames give what their unpacked values give', () =>
  always(fc.constantFrom({ rows: 7, columns: 9 }, { rows: 91, columns: 93 }), offset, (size, x) => {
    const packed = [noise(size), noise(size)].map((image) => fast.pack(image));
    const images = packed.map(fast.unpack);
    const values = images.map((image) => image.values);
    expect(fast.meanOfFrames(packed)).toEqual(fast.meanOfFrames(values));
    expect(fast.shrink(packed[0], 3)).toEqual(fast.shrink(images[0], 3));
    expectAlike(
      fast.sampleFrames(packed, x, 2.25),
      images.map((image) => fast.sampleBilinear(image, x, 2.25)),
    );
  }));

test('spreading pixels over cells agrees', () =>
  always(
    fc.record({ rows: fc.integer({ min: 3, max: 20 }), columns: fc.integer({ min: 3, max: 20 }) }),
    (size) => {
      const packed = fast.pack(noise({ rows: 40, columns: 40 }));
      const { values } = fast.unpack(packed);
      const places = new Float32Array(2 * values.length).map(
        () => Math.round(64 * random.between(-2, 22)) / 64,
      );
      const by = { x: 0.25, y: -0.5 };
      const { frames, cover } = spreadFrames([[packed]], [by], places, size);
      const oracle = plain.spread(values, places, by, size);
      expectAlike(frames[0], oracle.means);
      expectAlike(cover, oracle.cover);
    },
  ));

test('a kernel refuses an array from outside its heap', () => {
  const outside = new Float32Array(4);
  expect(() => borrowHeap(4).run.addFrame(outside, outside, 1, 4)).toThrow('outside its heap');
});

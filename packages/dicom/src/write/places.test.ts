import { gunzipSync } from 'node:zlib';
import { WebIO } from '@gltf-transform/core';
import { makeDownload } from '@vessel3d/core/export';
import { addScaled, cross, distance, dot, type Vec3 } from '@vessel3d/core/geometry';
import { parseDicom, type DataSet } from 'dicom-parser';
import { readHeader, readImage, type NIFTI1 } from 'nifti-reader-js';
import { PLACES, RADIUS_MM, smallResult } from '../testing/results';
import { writeOutputs } from '.';

// Each format is read by a parser that we did not write, and placed by its own header alone.

const result = smallResult();
const parse = (kind: Parameters<typeof writeOutputs>[0]) =>
  parseDicom(writeOutputs(kind, result)[0].bytes);
const items = (set: DataSet, tag: string) =>
  (set.elements[tag].items ?? []).map((item) => item.dataSet as DataSet);
const first = (set: DataSet, ...tags: string[]) =>
  tags.reduce((inner, tag) => items(inner, tag)[0], set);
const numbers = (set: DataSet, tag: string) => String(set.string(tag)).split('\\').map(Number);
const vec = (values: ArrayLike<number>, at = 0): Vec3 => [
  values[at],
  values[at + 1],
  values[at + 2],
];

interface Voxel {
  position: Vec3;
  value: number;
}

function voxelsOf(set: DataSet): (Voxel & { frame: DataSet })[] {
  const [rows, columns, bits] = ['x00280010', 'x00280011', 'x00280100'].map((tag) =>
    Number(set.uint16(tag)),
  );
  const axes = numbers(first(set, 'x52009229', 'x00209116'), 'x00200037');
  const [rowMm, columnMm] = numbers(first(set, 'x52009229', 'x00289110'), 'x00280030');
  const pixels = Buffer.from(set.byteArray.subarray(set.elements.x7fe00010.dataOffset));
  return items(set, 'x52009230').flatMap((frame, index) => {
    const corner = vec(numbers(first(frame, 'x00209113'), 'x00200032'));
    const voxels = [];
    for (let pixel = 0, at = index * rows * columns; pixel < rows * columns; pixel++, at++) {
      const value = bits === 1 ? (pixels[at >> 3] >> (at & 7)) & 1 : pixels.readUInt16LE(2 * at);
      if (!value) continue;
      const inRow = addScaled(corner, vec(axes), (pixel % columns) * columnMm);
      voxels.push({
        frame,
        value,
        position: addScaled(inRow, vec(axes, 3), Math.floor(pixel / columns) * rowMm),
      });
    }
    return voxels;
  });
}

function nearest<One extends Voxel>(voxels: One[], place: Vec3): One {
  const found = voxels.reduce((a, b) =>
    distance(a.position, place) < distance(b.position, place) ? a : b,
  );
  expect(distance(found.position, place)).toBeLessThan(0.35);
  return found;
}

/** The lone round region must be centred on its place to well under a voxel, and each tip be reached. */
function expectInPlace(points: Vec3[]): void {
  const ofRegion = points.filter((point) => distance(point, PLACES.region) < 3.5);
  const centre = ofRegion.reduce(
    (sum, point) => addScaled(sum, point, 1 / ofRegion.length),
    [0, 0, 0],
  );
  expect(distance(centre, PLACES.region)).toBeLessThan(0.1);
  for (const tip of [PLACES.inlet, PLACES.arteryTip, PLACES.veinTip, PLACES.doubtfulTip]) {
    expect(points.some((point) => distance(point, tip) < 1.01 * RADIUS_MM)).toBe(true);
  }
}

const positionsOf = (voxels: Voxel[]) => voxels.map(({ position }) => position);

function expectClosedAndOutward(corners: Vec3[]): void {
  const names = corners.map(String);
  const edges = new Set(
    names.map((name, at) => `${name}>${names[at % 3 === 2 ? at - 2 : at + 1]}`),
  );
  expect(edges.size).toBe(corners.length);
  expect([...edges].filter((edge) => !edges.has(edge.split('>').reverse().join('>')))).toEqual([]);
  let volumeMm3 = 0;
  for (let at = 0; at < corners.length; at += 3) {
    volumeMm3 += dot(corners[at], cross(corners[at + 1], corners[at + 2])) / 6;
  }
  // Tubes of 49 mm and a ball of 2 mm.
  expect(volumeMm3 / (Math.PI * (49 + 32 / 3))).toBeCloseTo(1, 1);
}

test('the DICOM volume is in place', () => {
  expectInPlace(positionsOf(voxelsOf(parse('volume')).filter(({ value }) => value > 400)));
});

test("the Segmentation has each vessel in its own segment, on the volume's frames", () => {
  const [set, volume] = [parse('segmentation'), parse('volume')];
  const voxels = voxelsOf(set);
  expectInPlace(positionsOf(voxels));
  const labelAt = (place: Vec3) => {
    const number = first(nearest(voxels, place).frame, 'x0062000a').uint16('x0062000b');
    return items(set, 'x00620002')
      .find((one) => one.uint16('x00620004') === number)
      ?.string('x00620005');
  };
  expect(
    [PLACES.arteryTip, PLACES.veinTip, PLACES.doubtfulTip, PLACES.region].map(labelAt),
  ).toEqual(['Arteries', 'Veins', 'Doubtful vessels', 'Round masses of contrast']);
  const positionOf = (frame: DataSet) => first(frame, 'x00209113').string('x00200032');
  for (const frame of items(set, 'x52009230')) {
    const source = first(frame, 'x00089124', 'x00082112');
    expect(source.string('x00081155')).toBe(volume.string('x00080018'));
    expect(positionOf(items(volume, 'x52009230')[Number(source.string('x00081160')) - 1])).toBe(
      positionOf(frame),
    );
  }
});

test('the Parametric Map has each arrival in its place', () => {
  const set = parse('arrivalMap');
  const voxels = voxelsOf(set);
  expectInPlace(positionsOf(voxels));
  const mapping = first(set, 'x52009229', 'x00409096');
  const timesS = [[3, 5, -4] as const, PLACES.arteryTip, PLACES.veinTip, PLACES.region].map(
    (place) =>
      nearest(voxels, place).value * Number(mapping.double('x00409225')) +
      Number(mapping.double('x00409224')),
  );
  expect(timesS).toEqual([-0.25, 1.5, 4.25, 2].map((timeS) => expect.closeTo(timeS, 3)));
});

describe('an unscaled volume', () => {
  const unscaled = smallResult({ report: { calibration: { unscaled: true } } });
  const voxelsIn = (kind: Parameters<typeof parse>[0], from = unscaled) =>
    voxelsOf(parseDicom(writeOutputs(kind, from)[0].bytes));
  const keyOf = ({ position }: Voxel) => position.map((mm) => Math.round(10 * mm) + 0).join();
  const valuesAt = (voxels: Voxel[]) => new Map(voxels.map((one) => [keyOf(one), one.value]));
  const vessels = voxelsIn('volume', result);
  const plain = valuesAt(vessels);
  const lettered = voxelsIn('volume');
  const letters = lettered.filter((voxel) => !plain.has(keyOf(voxel)));

  test('keeps each vessel in place, and its letters below the brightness of a wall', () => {
    expect(valuesAt(lettered.filter((voxel) => plain.has(keyOf(voxel))))).toEqual(plain);
    expect(letters.reduce((most, { value }) => Math.max(most, value), 0)).toBe(400);
  });

  test('lends no letter to the segments or the arrival times, which lie on its voxels', () => {
    const sizeOf = (kind: Parameters<typeof parse>[0]) => {
      const set = parseDicom(writeOutputs(kind, unscaled)[0].bytes);
      return [set.uint16('x00280010'), set.uint16('x00280011')];
    };
    for (const kind of ['segmentation', 'arrivalMap'] as const) {
      expect(valuesAt(voxelsIn(kind))).toEqual(valuesAt(voxelsIn(kind, result)));
      expect(sizeOf(kind)).toEqual(sizeOf('volume'));
    }
  });

  test('is the same in NIfTI', async () => {
    const file = new Uint8Array(gunzipSync((await makeDownload('nifti', unscaled)).bytes)).buffer;
    const values = new Uint8Array(readImage(readHeader(file) as NIFTI1, file));
    const bright = lettered.filter(({ value }) => value > 100).length;
    expect(values.filter((value) => value > 25.5).length / bright).toBeCloseTo(1, 2);
  });
});

test('the NIfTI volume is in place by either of its transforms', async () => {
  const file = new Uint8Array(gunzipSync((await makeDownload('nifti', result)).bytes)).buffer;
  const header = readHeader(file) as NIFTI1;
  const values = new Uint8Array(readImage(header, file));
  const [, columns, rows] = header.dims;
  const lumen = [...values.keys()].filter((at) => values[at] * header.scl_slope > 0.4);
  const sform = [0, 1, 2].map((row) => [...new Float32Array(file, 280 + 16 * row, 4)]);
  for (const affine of [header.getQformMat(), sform]) {
    expectInPlace(
      lumen.map((at) => {
        const index: Vec3 = [
          at % columns,
          Math.floor(at / columns) % rows,
          Math.floor(at / columns / rows),
        ];
        const [right, front, head] = affine.map((row) => dot(vec(row), index) + row[3]);
        return [-right, -front, head];
      }),
    );
  }
});

test('the STL is closed and in place, and the DICOM surface holds it', async () => {
  const stl = Buffer.from((await makeDownload('stl', result)).bytes);
  expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
  const corners = Array.from({ length: 3 * stl.readUInt32LE(80) }, (_, at) =>
    vec(
      [0, 4, 8].map((axis) => stl.readFloatLE(96 + 50 * Math.floor(at / 3) + 12 * (at % 3) + axis)),
    ),
  );
  expectInPlace(corners);
  expectClosedAndOutward(corners);
  const { byteArray, elements } = parse('surface');
  const { dataOffset, length } = elements.x00420011;
  expect(stl.equals(byteArray.subarray(dataOffset, dataOffset + length))).toBe(true);
});

test('the glTF is in metres with the head up and the face forward, its doubtful vessel translucent', async () => {
  const document = await new WebIO().readBinary((await makeDownload('gltf', result)).bytes);
  const primitives = document.getRoot().listMeshes()[0].listPrimitives();
  const [sure, doubtful] = primitives.map((primitive) =>
    Array.from(primitive.getIndices()?.getArray() ?? [], (vertex): Vec3 => {
      const [left, up, forward] = primitive.getAttribute('POSITION')?.getElement(vertex, []) ?? [];
      return [1000 * left, -1000 * forward, 1000 * up];
    }),
  );
  expectInPlace([...sure, ...doubtful]);
  expectClosedAndOutward([...sure, ...doubtful]);
  expect(primitives.map((one) => one.getMaterial()?.getAlphaMode())).toEqual(['OPAQUE', 'BLEND']);
  expect(sure.some((point) => distance(point, PLACES.doubtfulTip) < 5)).toBe(false);
});

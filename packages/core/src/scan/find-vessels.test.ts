import { motionWith, type Vec3 } from '../geometry';
import { Random } from '../phantom/random';
import { findScanVessels } from './find-vessels';
import type { Scan } from './scan';

const SIDE = 96;
const VOXEL_MM = 0.5;

/** Rises through the volume, with a wall that fades over a voxel. */
const inTube = ([x, y]: Vec3, [cx, cy]: number[], radiusMm: number) =>
  Math.min(1, Math.max(0, 0.5 + (radiusMm - Math.hypot(x - cx, y - cy)) / VOXEL_MM));
const TUBES = [
  [10, 10],
  [24, 30],
  [38, 12],
];

function scanOf(isCt: boolean, valueAt: (point: Vec3) => number): Scan {
  const random = new Random(1);
  const values = new Int16Array(SIDE ** 3).map((_, at) => {
    const [x, y, z] = [at % SIDE, Math.floor(at / SIDE) % SIDE, Math.floor(at / SIDE ** 2)];
    return valueAt([VOXEL_MM * x, VOXEL_MM * y, VOXEL_MM * z]) + 10 * random.normal();
  });
  const toPatient = motionWith(
    [
      [VOXEL_MM, 0, 0],
      [0, VOXEL_MM, 0],
      [0, 0, VOXEL_MM],
    ],
    [0, 0, 0],
  );
  return { name: 'scan', isCt, size: [SIDE, SIDE, SIDE], toPatient, values };
}

const arteries = (point: Vec3, value: number) =>
  35 + Math.max(...TUBES.map((tube) => value * inTube(point, tube, 1.5)));

test.each([
  [
    'an MRA, and not the fat of its scalp',
    false,
    (point: Vec3) => (point[1] > 40 && point[1] < 44 ? 300 : arteries(point, 400)),
  ],
  [
    'a CTA, also where one lies against bone',
    true,
    (point: Vec3) => (point[1] > 31.6 && point[1] < 37 ? 1200 : arteries(point, 320)),
  ],
  ['a 3DRA that is filed as a CT', true, (point: Vec3) => arteries(point, 3000)],
])('it follows the arteries of %s', (_, isCt, valueAt) => {
  const { strands } = findScanVessels(scanOf(isCt, valueAt));
  const stations = strands.flat();
  const on = TUBES.map(([x, y]) =>
    stations.filter(({ position }) => Math.hypot(position[0] - x, position[1] - y) < 0.5),
  );
  for (const own of on) {
    expect(own.length).toBeGreaterThan(70);
    expect(own[own.length >> 1].radiusMm).toBeCloseTo(1.5, 0);
  }
  expect(on.flat().length / stations.length).toBeGreaterThan(0.95);
});

test('a scan with no vessels is refused', () => {
  expect(() => findScanVessels(scanOf(false, () => 100))).toThrow('scan: shows no vessels');
});

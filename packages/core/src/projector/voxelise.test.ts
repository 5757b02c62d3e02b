import type { Lesion } from '../vessel';
import type { Volume } from './volume';
import { lumenVolume } from './voxelise';
import { vessel } from '../methods/flow/testing/scene';

function moments({ size, voxelMm, originMm, values }: Volume) {
  const sums = [0, 0, 0];
  let total = 0;
  values.forEach((value, at) => {
    const voxel = [
      at % size[0],
      Math.floor(at / size[0]) % size[1],
      Math.floor(at / size[0] / size[1]),
    ];
    voxel.forEach((index, axis) => (sums[axis] += value * (originMm[axis] + index * voxelMm)));
    total += value;
  });
  return { lumenMm3: total * voxelMm ** 3, centre: sums.map((sum) => sum / total) };
}

test.each([0.1, 0.3, 2])('a vessel of radius %d mm keeps its volume and its place', (radiusMm) => {
  const { lumenMm3, centre } = moments(
    lumenVolume({ tree: vessel([5, -30, 2], [[17, -21, 22]], radiusMm, 0), regions: [] }),
  );
  const wantedMm3 = Math.PI * radiusMm ** 2 * (25 + (4 / 3) * radiusMm);
  expect(lumenMm3 / wantedMm3).toBeCloseTo(1, 1);
  [11, -25.5, 12].forEach((mm, axis) => expect(centre[axis]).toBeCloseTo(mm, 0));
});

test('a region is drawn as its ellipsoid, as full as it is', () => {
  const axes: Lesion['axes'] = [
    [0, 0, 1],
    [0.6, 0.8, 0],
    [-0.8, 0.6, 0],
  ];
  const region: Lesion = {
    centre: [3, 4, -5],
    axes,
    halfLengthsMm: [3, 4, 6],
    filledShare: 0.5,
    arrivalS: null,
  };
  const { lumenMm3, centre } = moments(lumenVolume({ tree: { nodes: [] }, regions: [region] }));
  expect(lumenMm3 / (0.5 * (4 / 3) * Math.PI * 72)).toBeCloseTo(1, 1);
  region.centre.forEach((mm, axis) => expect(centre[axis]).toBeCloseTo(mm, 1));
});

import type { Vec3 } from '../../geometry';
import { isTrunkFork } from './trunk-fork';

const strand = Array.from({ length: 100 }, (_, z) => ({
  position: [0, 0, z],
  radiusMm: 2,
  parent: z - 1,
}));
const tree = { nodes: strand } as never;
const axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
] as const;
const regionAt = (centre: Vec3, filledShare: number) =>
  ({ centre, axes, halfLengthsMm: [8, 8, 8], filledShare, arrivalS: 0 }) as const;

test('a tangle that feeds nearly everything is the trunk, but a sac there is a sac', () => {
  const regions = [regionAt([0, 0, 15], 0.2), regionAt([0, 0, 70], 0.2), regionAt([0, 0, 15], 1)];
  expect(regions.map((region) => isTrunkFork(region, tree))).toEqual([true, false, false]);
});

test('a thin tangle that feeds less is the trunk only if the trunk itself enters it', () => {
  const tapering = strand.map((bead, z) => ({ ...bead, radiusMm: z < 30 ? 2 : 1 }));
  const [thin, dense] = [0.15, 0.3].map((filledShare) => regionAt([0, 0, 50], filledShare));
  expect([
    isTrunkFork(thin, tree),
    isTrunkFork(dense, tree),
    isTrunkFork(thin, { nodes: tapering } as never),
  ]).toEqual([true, false, false]);
});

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

test('beside a saturated trunk, a sac must be wider than that', () => {
  const outlined = { nodes: strand.map((bead) => ({ ...bead, isOutlined: true })) } as never;
  const wide = regionAt([0, 0, 70], 1);
  const stump = { ...wide, halfLengthsMm: [2.2, 2.4, 4] } as const;
  expect([
    isTrunkFork(stump, outlined),
    isTrunkFork(wide, outlined),
    isTrunkFork(stump, tree),
  ]).toEqual([true, false, false]);
});

test('in a saturated image, a tangle that is largely a passing trunk is none', () => {
  const outlined = { nodes: strand.map((bead) => ({ ...bead, isOutlined: true })) } as never;
  const small = regionAt([0, 0, 70], 0.2);
  const large = { ...regionAt([0, 0, 60], 0.3), halfLengthsMm: [15, 15, 15] } as const;
  expect([isTrunkFork(small, outlined), isTrunkFork(large, outlined)]).toEqual([true, false]);
});

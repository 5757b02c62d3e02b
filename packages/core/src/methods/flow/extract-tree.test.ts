import { distance, type Vec3 } from '../../geometry';
import { VESSEL_TYPE, type VesselTree } from '../../vessel';
import { extractTree } from './extract-tree';
import {
  distanceFrom,
  fieldOf,
  FORK,
  fork,
  INLET,
  LEFT_TIP,
  nearestNode,
  planesOf,
  RIGHT_TIP,
  vessel,
  wayBack,
} from './testing/scene';

const truth = fork();
const planes = planesOf([truth]);
const MIDDLES: Vec3[] = [
  [2, -1, -19],
  [12, 4, 6],
  [-8, -9, 8],
];

const furthest = (from: VesselTree, to: VesselTree): number =>
  Math.max(...from.nodes.map(({ position }) => distanceFrom(to, position)));
const rootsOf = ({ nodes }: VesselTree) => nodes.filter(({ parent }) => parent < 0);

describe('a fork whose field has a gap and a ghost', () => {
  // The ghost has the left branch's place in the frontal view, and the right one's in the lateral.
  const ghost = vessel([14, -10, 10], [[21, -15, 20]], 0.5, 1.3);
  const isMissing = ([x, , z]: Vec3) => x < 0 && z > 4 && z < 12;
  let tree: VesselTree;
  beforeAll(async () => {
    ({ tree } = await extractTree(fieldOf([truth, ghost], { isMissing }), planes));
  });

  test('is drawn whole, and nothing else is', () => {
    expect(furthest(truth, tree)).toBeLessThan(2);
    expect(furthest(tree, truth)).toBeLessThan(1.5);
  });

  test('hangs on the inlet, each tip by its own branch', () => {
    expect(rootsOf(tree)).toEqual([tree.nodes[0]]);
    expect(distance(tree.nodes[0].position, INLET)).toBeLessThan(2);
    for (const tip of [LEFT_TIP, RIGHT_TIP]) {
      expect(furthest(wayBack(tree, tip), wayBack(truth, tip))).toBeLessThan(1.8);
      expect(distanceFrom(wayBack(tree, tip), FORK)).toBeLessThan(1.8);
    }
  });

  test.each(MIDDLES)('has the true radius and arrival at %d, %d, %d, and is sure', (...place) => {
    const [found, wanted] = [nearestNode(tree, place), nearestNode(truth, place)];
    expect(Math.abs(found.radiusMm / wanted.radiusMm - 1)).toBeLessThan(0.15);
    expect(found.arrivalS).toBeCloseTo(wanted.arrivalS ?? NaN, 1);
    expect(found.confidence).toBeGreaterThan(0.6);
  });

  test('fills along the flow', () => {
    for (const { parent, arrivalS } of tree.nodes.slice(1)) {
      expect(arrivalS).toBeGreaterThanOrEqual(tree.nodes[parent].arrivalS ?? NaN);
    }
  });

  test('is the same in other units of contrast', async () => {
    const gain = 256;
    const field = fieldOf([truth, ghost], { isMissing, gain });
    const scaled = await extractTree(field, planesOf([truth], { gain }));
    expect(scaled.tree.nodes).toHaveLength(tree.nodes.length);
    expect(furthest(scaled.tree, tree)).toBeLessThan(0.05);
  });
});

test('a vein is a tree of its own, rooted at its outlet', async () => {
  const outlet: Vec3 = [-20, 24, -26];
  const trees = [truth, vessel([8, -25, 28], [[-12, 20, 18], outlet], 1.2, 4)];
  const { tree } = await extractTree(fieldOf(trees), planesOf(trees, { frameCount: 32 }));
  const [artery, vein, ...others] = rootsOf(tree);
  expect(others).toEqual([]);
  expect(distance(artery.position, INLET)).toBeLessThan(2);
  expect(distance(vein.position, outlet)).toBeLessThan(2);
  for (const { position, type } of tree.nodes) {
    expect(type === VESSEL_TYPE.vein).toBe(distanceFrom(trees[1], position) < 2);
  }
});

test('a catheter that fills first is neither drawn nor the root', async () => {
  const cut = { nodes: fork().nodes.map((node) => ({ ...node, position: raised(node.position) })) };
  const trees = [cut, vessel([3, 2, -35], [raised(INLET)], 0.6, 0.8)];
  const { tree } = await extractTree(fieldOf(trees), planesOf(trees));
  expect(distance(tree.nodes[0].position, raised(INLET))).toBeLessThan(4);
  expect(furthest(tree, cut)).toBeLessThan(4);
});

function raised([x, y, z]: Vec3): Vec3 {
  return [x, y, 0.8 * z + 6];
}

test('an empty field is refused by the names of the runs', async () => {
  await expect(extractTree(fieldOf([]), planes)).rejects.toThrow('0.dcm and 90.dcm: no vessel');
});

test('progress can cancel', async () => {
  const onProgress = () => Promise.reject(new Error('cancelled'));
  await expect(extractTree(fieldOf([truth]), planes, { onProgress })).rejects.toThrow('cancelled');
});

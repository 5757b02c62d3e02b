import { BOLUS_LEAD_S, bolusAt } from '../projector';
import { createView, distance, project, type Vec3 } from '../geometry';
import { cArm } from '../geometry/testing/geometries';
import type { VesselTree } from '../vessel';
import { ASYMMETRIC_LANDMARKS } from './asymmetric-tree';
import { createPhantom } from './create-phantom';
import { fractalTree } from './fractal-tree';
import { carotidTree } from './carotid-tree';
import { addContrast, projectVessels } from './contrast';
import { TreeBuilder } from './tree-builder';

const nearestMm = ({ nodes }: VesselTree, point: Vec3) =>
  Math.min(...nodes.map(({ position }) => distance(position, point)));

test('the bolus starts from nothing and is at half of its peak on arrival', () => {
  const curve = Array.from({ length: 400 }, (_, step) => bolusAt(step / 100));
  expect(bolusAt(-BOLUS_LEAD_S)).toBe(0);
  expect(bolusAt(0) / Math.max(...curve)).toBeCloseTo(0.5, 3);
});

test("a tube's shadow follows the chord through it, and deepens as it tilts into the beam", () => {
  const profileOf = (tiltMm: number) => {
    const tree = new TreeBuilder([0, -tiltMm, -10], 2);
    tree.addVessel(0, { through: [[0, tiltMm, 10]], radiusMm: [2, 2], speedMmPerS: 1e9 });
    const image = new Float32Array(41 * 41);
    const view = createView(cArm(0, 0), { rows: 41, columns: 41 });
    addContrast(image, 41, projectVessels(tree, view), 0);
    return image.subarray(20 * 41 + 20, 21 * 41);
  };
  const upright = profileOf(0);
  // Pixels are 0.2 mm here, so the radius is 10 of them.
  expect(upright[6] / upright[0]).toBeCloseTo(0.8, 2);
  expect(upright[11]).toBe(0);
  expect(profileOf(10)[0] / upright[0]).toBeCloseTo(Math.SQRT2, 2);
});

describe('the asymmetric phantom', () => {
  const { tree, runs } = createPhantom('asymmetric');
  const { leftTip, frontTip, headTip } = ASYMMETRIC_LANDMARKS;

  test.each([[leftTip], [frontTip], [headTip]])('has a tip at %j and none opposite', (tip) => {
    const [x, y, z] = tip;
    expect(nearestMm(tree, tip)).toBeCloseTo(0);
    expect(nearestMm(tree, [-x, y, z])).toBeGreaterThan(20);
    expect(nearestMm(tree, [x, -y, z])).toBeGreaterThan(20);
    expect(nearestMm(tree, [x, y, -z])).toBeGreaterThan(15);
  });

  test.each([0, 1])('darkens in run %d where and when its truth says', (index) => {
    const run = runs[index];
    const node = tree.nodes[tree.nodes.length - 10];
    const { x, y } = project(createView(run.geometry, run), node.position);
    const values = run.frames.map((frame) => frame[Math.round(y) * run.columns + Math.round(x)]);
    const drops = values.map((value) => (values[0] + values[1]) / 2 - value);
    const half = Math.max(...drops) / 2;
    const after = drops.findIndex((drop) => drop > half);
    const [fromS, toS] = run.timesS.slice(after - 1);
    const share = (half - drops[after - 1]) / (drops[after] - drops[after - 1]);
    expect(half).toBeGreaterThan(100);
    expect(run.startS + fromS + share * (toS - fromS)).toBeCloseTo(node.arrivalS ?? NaN, 1);
  });
});

test('the seed alone decides the images', () => {
  const frameOf = (seed: number) =>
    createPhantom('asymmetric', { seed, size: 32 }).runs[1].frames[5];
  expect(frameOf(3)).toEqual(frameOf(3));
  expect(frameOf(3)).not.toEqual(frameOf(4));
});

test('the carotid stays on the left, and fills from the inlet outward', () => {
  const { nodes } = carotidTree(1);
  expect(new Set(nodes.map(({ type }) => type))).toEqual(new Set([1, 2, 3]));
  expect(nodes.filter(({ position }) => position[0] < 0)).toEqual([]);
  const isLater = nodes.slice(1).map((n) => Number(n.arrivalS) > Number(nodes[n.parent].arrivalS));
  expect(isLater).not.toContain(false);
});

test('fractal trees grow with their level, and stay centred within a head', () => {
  const trees = ([1, 2, 3] as const).map((levels) => fractalTree({ levels, seed: 1 }).nodes);
  expect(trees[1].length).toBeGreaterThan(5 * trees[0].length);
  expect(trees[2].length).toBeGreaterThan(3 * trees[1].length);
  for (const axis of [0, 1, 2]) {
    const along = trees[2].map(({ position }) => position[axis]);
    expect(Math.max(...along)).toBeCloseTo(-Math.min(...along));
    expect(Math.max(...along)).toBeLessThan(95);
  }
});

import { distance, PointIndex } from '../geometry';
import { createPhantom } from '../phantom';
import { Forest } from '../vessel';
import { meshOf } from './mesh';
import { PatchedMeshes } from './patched-mesh';

const { tree } = createPhantom('asymmetric');
const whole = { tree, regions: [] };
const verticesOf = ({ positions }) =>
  Array.from({ length: positions.length / 3 }, (_, at) => ({
    position: [...positions.subarray(3 * at, 3 * at + 3)],
  }));

/** Without its last twig, and with another one moved. */
function corrected() {
  const forest = new Forest(tree);
  forest.remove(new Set(forest.knots.slice(-12)));
  const { nodes } = forest.toGraph();
  const tip = nodes.findIndex((_, at) => nodes[at + 1]?.parent !== at);
  const [x, y, z] = nodes[tip].position;
  return {
    tree: { nodes: nodes.with(tip, { ...nodes[tip], position: [x + 4, y, z] }) },
    regions: [],
  };
}

test('the first surface is the whole one, and so is that after an undo', () => {
  const meshes = new PatchedMeshes();
  const expected = meshOf(whole);
  const isWhole = (mesh) =>
    Object.keys(expected).every((key) =>
      Buffer.from(mesh[key].buffer).equals(Buffer.from(expected[key].buffer)),
    );
  expect(isWhole(meshes.of(whole))).toBe(true);
  expect(isWhole(meshes.of(corrected()))).toBe(false);
  expect(isWhole(meshes.of(whole))).toBe(true);
});

test('a patched surface shows the corrected tree, and names its nodes', () => {
  const meshes = new PatchedMeshes();
  meshes.of(whole);
  const vessels = corrected();
  const { nodes } = vessels.tree;
  const [patched, anew] = [meshes.of(vessels), meshOf(vessels)];
  expect(patched.nodes.length).toBeGreaterThan(anew.nodes.length);
  const index = PointIndex.of(verticesOf(patched), 1);
  expect(verticesOf(anew).filter(({ position }) => !index.near(position, 0.5).length)).toEqual([]);
  const strays = verticesOf(patched).filter(({ position }, at) => {
    const node = nodes[patched.nodes[at]];
    const parent = nodes[node.parent] ?? node;
    const reachMm =
      Math.max(node.radiusMm, parent.radiusMm) + distance(node.position, parent.position);
    return distance(position, node.position) > reachMm + 0.1;
  });
  expect(strays).toEqual([]);
  expect(patched.triangles.every((vertex) => vertex < patched.nodes.length)).toBe(true);
});

import { defaultCatalogue, type Catalogue } from './catalogue';
import { labelTree } from './label';
import { forgetImplausible } from './segments';
import { distance, type Vec3 } from '../geometry';
import { fractalTree } from '../phantom';
import { TreeBuilder } from '../phantom/tree-builder';
import { carotidTree } from '../phantom/carotid-tree';
import { nearestNode, vessel } from '../methods/flow/testing/scene';
import { namedVessels, titleOf, VESSEL_TYPE, type VesselTree } from '../vessel';
import { moved, without } from './testing/trees';

// Drawn to textbook sizes, so it owes nothing to the tracings that the catalogue has learnt.
const truth = carotidTree(1);
const blank = { nodes: truth.nodes.map((node) => ({ ...node, type: 0 })) };
const [OPHTHALMIC, A1, M1]: Vec3[] = [
  [23, -50, -27],
  [9, -21, -9],
  [23, -19, -8.5],
];
const titleAt = (tree: VesselTree, place: Vec3) => {
  const { naming } = tree.nodes[truth.nodes.indexOf(nearestNode(truth, place))];
  return naming ? titleOf(naming) : 'unknown';
};

let catalogue: Catalogue;
beforeAll(async () => void (catalogue = await defaultCatalogue()));

test('a named tree can be sent to another thread', () => {
  expect(structuredClone(labelTree(blank, catalogue)).fit).toBeDefined();
});

test('a carotid gets its arteries and segments, and its ophthalmic artery', () => {
  const { tree, remarks, warnings } = labelTree(blank, catalogue);
  const places: Vec3[] = [
    [28, 8, -74],
    [14, -21, -32.5],
    A1,
    [3.5, -40, 3],
    [4, -5, 34],
    M1,
    [44, 0, 0],
    [52, 7, 47],
    OPHTHALMIC,
  ];
  expect(places.map((place) => titleAt(tree, place))).toEqual([
    ...['ICA', 'ICA', 'A1', 'A2', 'ACA', 'M1', 'M2', 'MCA', 'OphA'].map((name) => `Left ${name}`),
  ]);
  expect(remarks.map(({ text }) => text).join()).not.toMatch(/has no|fetal/);
  expect(warnings).toEqual([]);
});

test('the other side is told, however the head lies, and checked against the stated one', () => {
  const [cos, sin] = [Math.cos(0.35), Math.sin(0.35)];
  const right = moved(blank, ([x, y, z]) => [200 - x, cos * y - sin * z - 90, sin * y + cos * z]);
  expect(titleAt(labelTree(right, catalogue).tree, M1)).toBe('Right M1');
  const { tree, warnings } = labelTree(right, catalogue, { statedSide: 'left' });
  expect([titleAt(tree, M1), warnings.join()]).toEqual([
    'M1',
    expect.stringMatching(/right side's.*mirrored/),
  ]);
});

test('a tree that is mirrored front to back is warned of, and gets no side', () => {
  const { tree, warnings } = labelTree(
    moved(blank, ([x, y, z]) => [x, -y, z]),
    catalogue,
  );
  expect([titleAt(tree, A1), warnings.join()]).toEqual([
    'A1',
    expect.stringMatching(/front to back.*result is mirrored/),
  ]);
});

test('an occluded MCA is missed, and no other vessel takes its name', () => {
  const { tree, remarks } = labelTree(without(truth, VESSEL_TYPE.mca), catalogue);
  expect(namedVessels(tree).map(({ name }) => name)).toEqual(['ICA', 'OphA', 'A1', 'A2', 'ACA']);
  expect(remarks.map(({ text }) => text).join()).toContain('The carotid has no MCA');
});

test.each([
  ['a bush', fractalTree({ levels: 2, seed: 7 })],
  [
    'one tube',
    vessel(
      [0, 0, 0],
      [
        [5, 10, 40],
        [30, 10, 70],
      ],
      1,
      0,
    ),
  ],
  ['one point', { nodes: [truth.nodes[0]] }],
])('%s stays unknown', (_, given) => {
  const { tree, remarks } = labelTree(given, catalogue);
  expect(tree.nodes.filter(({ type, naming }) => type || naming)).toEqual([]);
  expect(remarks).toMatchObject([{ kind: 'unnamed' }]);
});

test('veins stay veins', () => {
  const nodes = truth.nodes.map((node) => ({
    ...node,
    type: node.position[2] > 50 ? VESSEL_TYPE.vein : 0,
  }));
  const high = labelTree({ nodes }, catalogue).tree.nodes.filter(
    ({ position }) => position[2] > 50,
  );
  expect(new Set(high.map(({ type, naming }) => naming ?? type))).toEqual(
    new Set([VESSEL_TYPE.vein]),
  );
});

test("the injection is told from the vessels, and a stated vertebral one gets no carotid's name", () => {
  expect(labelTree(blank, catalogue).injection).toEqual({ artery: 'carotid', side: 'left' });
  const mirrored = moved(blank, ([x, y, z]) => [-x, y, z]);
  expect(labelTree(mirrored, catalogue).injection.side).toBe('right');
  const names = namedVessels(labelTree(blank, catalogue, { artery: 'vertebral' }).tree);
  expect(names.filter(({ name }) => /^(ICA|[AM](CA|\d))$/.test(name))).toEqual([]);
});

test('a piece without a source is not named', () => {
  const cut = truth.nodes.indexOf(nearestNode(truth, [52, 7, 47]));
  const nodes = blank.nodes.with(cut, { ...blank.nodes[cut], parent: -1, linkChance: 0 });
  const { tree } = labelTree({ nodes }, catalogue);
  expect([titleAt(tree, M1), titleAt(tree, [52, 7, 47])]).toEqual(['Left M1', 'unknown']);
});

function withVessels(tree: VesselTree, ...courses: Vec3[][]): VesselTree {
  const built = new TreeBuilder([0, 0, 0], 1);
  built.nodes.splice(0, 1, ...tree.nodes);
  for (const [from, ...through] of courses)
    built.addVessel(built.nearestNode(from), { through, radiusMm: [1, 0.6], speedMmPerS: 200 });
  return { nodes: built.nodes.map((node) => ({ ...node, type: 0 })) };
}
const nameNear = (tree: VesselTree, place: Vec3) => nearestNode(tree, place).naming?.name;

test('a long branch that no rule knows stays unnamed, and is pointed out', () => {
  const fork: Vec3 = [14, -21, -32.5];
  const { tree, remarks } = labelTree(
    withVessels(blank, [fork, [35, -25, -45], [65, -25, -55]]),
    catalogue,
  );
  expect(nameNear(tree, [35, -25, -45])).toBeUndefined();
  expect(distance(remarks.find(({ kind }) => kind === 'extra').position, fork)).toBeLessThan(3);
});

test('a common carotid is recognised, however much of the external one fills', () => {
  const [x, y, z] = truth.nodes[0].position;
  const fork: Vec3 = [x, y, z - 50];
  const neck = vessel([x, y, z - 90], [fork, [x, y, z - 1]], 3, 0).nodes;
  const raised = blank.nodes.map((node) => ({ ...node, parent: node.parent + neck.length }));
  const trunk: Vec3[] = [fork, [x + 12, y - 15, z - 25], [x + 30, y - 15, z + 10]];
  const twigs = [-70, -50, -30, 30, 50, 70].flatMap((dy) =>
    [0, 30].map((dz): Vec3[] => [
      trunk[2],
      [x + 40, y + dy, z + dz],
      [x + 10, y + 1.3 * dy, z + dz - 30],
    ]),
  );
  const { tree, injection } = labelTree(
    withVessels({ nodes: [...neck, ...raised] }, trunk, ...twigs),
    catalogue,
  );
  expect(injection).toEqual({ artery: 'carotid', side: 'left' });
  const places: Vec3[] = [[x, y, z - 70], [x, y, z - 20], trunk[1], twigs[0][1], M1];
  expect(places.map((place) => nameNear(tree, place))).toEqual(['CCA', 'ICA', 'ECA', 'ECA', 'M1']);
});

test('the way from the carotid to a PCA is the communicating artery, not P1', () => {
  const course: Vec3[] = [
    [14, -20, -16],
    [12, -8, -17],
    [19, 2, -17],
    [20, 16, -14],
    [12, 35, -6],
    [10, 65, 0],
  ];
  const twigs: Vec3[][] = [
    [course[3], [32, 30, -18], [38, 55, -16]],
    [course[4], [9, 48, 15], [10, 60, 30]],
  ];
  const { tree } = labelTree(withVessels(blank, course, ...twigs), catalogue);
  const names = namedVessels(tree).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['PCom', 'PCA']));
  expect(names).not.toContain('P1');
});

test("what fills an occluded MCA's territory through the ACA is a collateral", () => {
  const course: Vec3[] = [
    [4, -5, 34],
    [15, -3, 62],
    [38, 0, 60],
    [54, 3, 40],
    [58, 0, 15],
    [46, -5, 0],
  ];
  const twig: Vec3[] = [course[3], [58, 25, 30], [60, 35, 10]];
  const { tree, remarks } = labelTree(
    withVessels(without(truth, VESSEL_TYPE.mca), course, twig),
    catalogue,
  );
  expect(nameNear(tree, course[4])).toBe('Collateral');
  expect(remarks.map(({ text }) => text).join()).toMatch(
    /has no MCA.*MCA's territory fill through the ACA/,
  );
});

test('the header names an injection that the vessels do not, and does not overrule plain ones', () => {
  const hint = { hinted: 'external', statedSide: 'left' } as const;
  expect(labelTree(fractalTree({ levels: 2, seed: 7 }), catalogue, hint).injection).toEqual({
    artery: 'external',
    side: 'left',
  });
  expect(labelTree(blank, catalogue, hint).injection.artery).toBe('carotid');
});

test('a segment of a millimetre takes the name of its artery', () => {
  const { tree } = labelTree(blank, catalogue);
  const [, ...rest] = tree.nodes.filter(({ naming }) => naming?.name === 'M2');
  for (const node of rest) node.naming = { ...node.naming, name: 'MCA' };
  forgetImplausible(tree);
  expect(
    namedVessels(tree)
      .map(({ name }) => name)
      .filter((name) => name[0] === 'M'),
  ).toEqual(['M1', 'MCA']);
});

import { defaultCatalogue, type Catalogue } from './catalogue';
import { labelTree } from './label';
import { distance, type Vec3 } from '../geometry';
import { fractalTree } from '../phantom';
import { carotidTree } from '../phantom/carotid-tree';
import { nearestNode, vessel } from '../methods/flow/testing/scene';
import { namedVessels, titleOf, VESSEL_TYPE, type VesselTree } from '../vessel';
import { moved, without } from './testing/trees';

// Drawn to textbook sizes, so it owes nothing to the tracings that the catalogue has learnt.
const truth = carotidTree(1);
const blank = { nodes: truth.nodes.map((node) => ({ ...node, type: 0 })) };
const [OPHTHALMIC, A1, M1]: Vec3[] = [
  [24, -56, -21],
  [9, -21, -9],
  [23, -19, -8.5],
];
const titleAt = (tree: VesselTree, place: Vec3) => {
  const { naming } = tree.nodes[truth.nodes.indexOf(nearestNode(truth, place))];
  return naming ? titleOf(naming) : 'unknown';
};

let catalogue: Catalogue;
beforeAll(async () => void (catalogue = await defaultCatalogue()));

test('a carotid gets its arteries and segments, and the ophthalmic artery is pointed out', () => {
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
    ...['ICA', 'ICA', 'A1', 'A2', 'ACA', 'M1', 'M2', 'MCA'].map((name) => `Left ${name}`),
    'unknown',
  ]);
  expect(remarks.map(({ text }) => text).join()).not.toMatch(/has no|fetal/);
  const extra = remarks.find(({ kind }) => kind === 'extra');
  expect(distance(extra.position, [11.5, -30, -25])).toBeLessThan(3);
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
  expect(namedVessels(tree).map(({ name }) => name)).toEqual(['ICA', 'A1', 'A2', 'ACA']);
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

import { statSync } from 'node:fs';
import { defaultCatalogue, EMPTY_CATALOGUE, formatCatalogue, parseCatalogue } from './catalogue';
import { learnTree } from './learn';
import { topologyOf } from './discriminate';
import { carotidTree } from '../phantom/carotid-tree';
import { childrenOf, VESSEL_TYPE, type VesselTree } from '../vessel';
import { meansOf, NO_SAMPLES, varianceAt, withSample } from './tally';
import { moved } from './testing/trees';

const [one, other] = [carotidTree(1), carotidTree(2)];
const trees = [one, other];
const first = learnTree(EMPTY_CATALOGUE, trees[0], 'one').catalogue;
const second = learnTree(first, other, 'other');

/** The same for trees of the same branching: nested brackets, sorted. */
function shapeOf(root: number, childrenAt: (node: number) => number[]): string {
  const shapes = childrenAt(root).map((child) => shapeOf(child, childrenAt));
  return shapes.length === 1 ? shapes[0] : `(${shapes.sort().join('')})`;
}

test('trees share fragments, and each one’s branching can be got back', () => {
  const { catalogue, parts, sameAs } = second;
  expect(sameAs).toBeNull();
  expect(parts[0].heldBy).toEqual([0]);
  expect(parts.filter(({ heldBy }) => !heldBy.length).length).toBeGreaterThan(0);
  expect(catalogue.fragments.length).toBeLessThan(0.8 * catalogue.rows.flat().length);
  trees.forEach((tree, row) => {
    const links = [...topologyOf(catalogue, row)];
    const [, root] = links.find(([, from]) => !links.some(([to]) => to === from));
    const children = childrenOf(tree);
    expect(shapeOf(root, (node) => links.flatMap(([to, from]) => (from === node ? to : [])))).toBe(
      shapeOf(0, (node) => children[node]),
    );
  });
});

test('a learnt tree is known again, moved and from the other side, and changes nothing', () => {
  const lesson = learnTree(
    second.catalogue,
    moved(other, ([x, y, z]) => [50 - x, y, z + 80]),
    'again',
  );
  expect(lesson.sameAs).toBe(1);
  expect(lesson.catalogue).toBe(second.catalogue);
});

test.each<[string, VesselTree, RegExp]>([
  ['unnamed', { nodes: one.nodes.map((node) => ({ ...node, type: 0 })) }, /under 100 mm/],
  ['doubtful', { nodes: one.nodes.map((node) => ({ ...node, confidence: 0.5 })) }, /under 100 mm/],
  [
    'misnamed',
    { nodes: one.nodes.map((node) => ({ ...node, type: VESSEL_TYPE.pca })) },
    /does not fit/,
  ],
  ['mirrored', moved(one, ([x, y, z]) => [x, -y, z]), /does not fit/],
])('a tree that is %s is refused', async (name, tree, fault) => {
  const catalogue = await defaultCatalogue();
  expect(() => learnTree(catalogue, tree, name)).toThrow(fault);
});

test('a tally gives the mean and the variance', () => {
  const tally = [2, 4, 4, 4, 5, 5, 7, 9].reduce(
    (sofar, value) => withSample(sofar, [10 * value]),
    NO_SAMPLES,
  );
  expect(meansOf(tally)).toEqual([50]);
  expect(varianceAt(tally, 0, 0)).toBeCloseTo(400, 0);
});

test('the file reads back whole, and a damaged or newer one is refused', () => {
  const text = formatCatalogue(second.catalogue);
  expect(parseCatalogue(text, 'c')).toEqual(second.catalogue);
  const changed = (part: object) => () =>
    parseCatalogue(JSON.stringify({ ...JSON.parse(text), ...part }), 'c');
  expect(changed({ version: 2 })).toThrow(/c: has format version 2/);
  expect(changed({ rows: [[9999]] })).toThrow(/a part that it does not hold/);
  expect(changed({ fragments: [[0, 1, 1, [3], []]] })).toThrow(/wrong number of figures/);
});

test('the default catalogue is under 1 MB, and credits its source', async () => {
  expect(statSync(`${__dirname}/default-catalogue.json`).size).toBeLessThan(1e6);
  expect((await defaultCatalogue()).credits.join()).toContain('BraVa');
});

import { defaultCatalogue } from '@vessel3d/core/catalogue';
import { createPhantom } from '@vessel3d/core/phantom';
import { reconstructCatalogue } from '@vessel3d/core/methods/stills';
import { childrenOf } from '@vessel3d/core/vessel';
import { compareStructure, perfectPlanes } from './structure';

const { tree: truth } = createPhantom('carotid', { size: 64 });

test('a branch on the wrong parent is another structure', () => {
  const [, branch] = childrenOf(truth).findLast((children) => children.length > 1);
  const nodes = truth.nodes.with(branch, { ...truth.nodes[branch], parent: 20 });
  expect(compareStructure(truth, truth)).toMatchObject({ missing: 0, extra: 0 });
  expect(compareStructure(truth, { nodes }).missing).toBeGreaterThan(0);
});

test('exact centerlines give the structure of a carotid, with the vessels that the catalogue lacks', async () => {
  const { tree, matches } = await reconstructCatalogue(
    perfectPlanes(truth),
    await defaultCatalogue(),
  );
  expect(compareStructure(truth, tree)).toMatchObject({ missing: 0, extra: 0 });
  expect(new Set(matches.map(({ fragments }) => fragments.length > 0)).size).toBe(2);
});

import { namedVessels } from './names';
import { summariseTree } from './tree-summary';
import type { VesselNode } from './vessel-tree';
import { wayConfidences } from './way';

/** Nodes 15 mm apart, each on the one before. */
const chain = (confidences: number[], more = {}): VesselNode[] =>
  confidences.map((confidence, at) => ({
    position: [0, 0, 15 * at],
    radiusMm: 1,
    parent: at - 1,
    type: 0,
    arrivalS: at,
    confidence,
    ...more,
  }));

test('one doubtful node puts all beyond it in doubt, unless it lies at the inlet', () => {
  const tree = { nodes: chain([0.1, 0.2, 0.9, 0.5, 1]) };
  expect(wayConfidences(tree)).toEqual([0.1, 0.2, 0.9, 0.5, 0.5]);
  expect(summariseTree(tree)).toMatchObject({ sureShare: 0.5, sureWayShare: 0.25 });
});

test('an artery without a source has no way, and a vein has its own outlet', () => {
  const [root] = chain([1]);
  const nodes = [root, { ...root, linkChance: 0 }, { ...root, parent: 1 }, { ...root, type: 5 }];
  expect(wayConfidences({ nodes })).toEqual([1, 0, 0, 1]);
});

test("a name is no surer than its way, unless it is the user's", () => {
  const confidenceOf = (confidence: number) => {
    const nodes = chain([1, 1, 0.3, 1]);
    nodes[3].naming = { name: 'M1', side: 'left', confidence };
    return namedVessels({ nodes })[0].confidence;
  };
  expect([0.9, 1].map(confidenceOf)).toEqual([expect.closeTo(0.3), 1]);
});

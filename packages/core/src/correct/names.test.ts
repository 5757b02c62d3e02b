import { correctModel } from './correct-model';
import { nameFor } from './state-correction';
import {
  FORK,
  fork,
  INLET,
  LEFT_TIP,
  nearestNode,
  planesOf,
  RIGHT_TIP,
} from '../methods/flow/testing/scene';
import type { Correction } from '../trace';
import { parseVesselName, segmentsOf, titleOf, VESSEL_TYPE, type VesselModel } from '../vessel';

const naming = { name: 'MCA', side: 'left', confidence: 0.9 } as const;
const model: VesselModel = {
  tree: { nodes: fork().nodes.map((node) => ({ ...node, type: VESSEL_TYPE.mca, naming })) },
  regions: [],
  planes: planesOf([fork()], { frameCount: 1 }).map(({ name, view }) => ({
    runId: name,
    view,
    startS: 0,
  })),
};
const corrected = (...corrections: Correction[]) =>
  correctModel(model, { version: 1, views: [], corrections });
const leftBranch = [model.tree.nodes.indexOf(nearestNode(model.tree, [12, 4, 6]))];

test('a branch is named with all that it feeds, and a listed vessel is renamed as a whole', () => {
  const { tree } = corrected(nameFor(model, leftBranch, true, parseVesselName(' right  a2')), {
    kind: 'rename',
    from: 'Left MCA',
    to: parseVesselName('Left <feeder>'),
  }).model;
  const nodes = [INLET, FORK, RIGHT_TIP, LEFT_TIP].map((place) => nearestNode(tree, place));
  expect(nodes.map((node) => `${titleOf(node.naming)} ${node.type}`)).toEqual([
    ...Array(3).fill('Left <feeder> 3'),
    'Right A2 2',
  ]);
  expect(segmentsOf(tree).map(({ code, confidence }) => [code.value, confidence])).toEqual([
    ['60176003', 1],
    ['17232002', 1],
  ]);
});

test('an empty name makes a vessel unknown, and a renaming of nothing is reported', () => {
  const { model: after, unapplied } = corrected(
    { kind: 'rename', from: 'Left M1', to: null },
    nameFor(model, leftBranch, true, parseVesselName('  ')),
  );
  expect(unapplied).toEqual([0]);
  expect(nearestNode(after.tree, LEFT_TIP)).toMatchObject({ type: 0, naming: undefined });
  expect(nearestNode(after.tree, RIGHT_TIP).naming).toEqual(naming);
});

import { correctModel, stretchAt } from '@vessel3d/core/correct';
import {
  parseVesselName,
  titleOf,
  VESSEL_TYPE,
  wayToRoot,
  type VesselModel,
} from '@vessel3d/core/vessel';
import {
  FORK,
  fork,
  INLET,
  LEFT_TIP,
  nearestNode,
  planesOf,
  RIGHT_TIP,
} from '../../../../packages/core/src/methods/flow/testing/scene';
import { namingOf } from './naming-of';

const tree = fork();
const indexAt = (place) => tree.nodes.indexOf(nearestNode(tree, place));
const trunk = wayToRoot(tree, indexAt(FORK));
/** The trunk's lower half is the ICA, with no fork where the M1 begins. */
const nameAt = (node: number) =>
  trunk.includes(node) ? (trunk.indexOf(node) < trunk.length / 2 ? 'M1' : 'ICA') : 'M2';
const model: VesselModel = {
  tree: {
    nodes: tree.nodes.map((node, at) => ({
      ...node,
      type: nameAt(at) === 'ICA' ? VESSEL_TYPE.ica : VESSEL_TYPE.mca,
      naming: { name: nameAt(at), side: null, confidence: 0.9 },
    })),
  },
  regions: [],
  planes: planesOf([tree], { frameCount: 1 }).map(({ name, view }) => ({
    runId: name,
    view,
    startS: 0,
  })),
};

test.each([
  ['way', 'a branch', indexAt(LEFT_TIP) - 3, 'ICA M1 Stent M2'],
  ['way', 'the M1', trunk[2], 'ICA Stent M2 M2'],
  ['fed', 'a branch', indexAt(LEFT_TIP) - 3, 'ICA M1 Stent M2'],
  ['fed', 'the M1', trunk[2], 'ICA Stent Stent Stent'],
] as const)(
  'with the extent %s, a name for %s leaves the others alone',
  (extent, _, node, names) => {
    const selection = { node, stretch: stretchAt(model, node), extent };
    const corrections = [namingOf(model, selection, parseVesselName('Stent'))];
    const named = correctModel(model, { version: 1, views: [], corrections }).model.tree;
    expect(
      [INLET, FORK, LEFT_TIP, RIGHT_TIP].map((place) => titleOf(nearestNode(named, place).naming)),
    ).toEqual(names.split(' '));
  },
);

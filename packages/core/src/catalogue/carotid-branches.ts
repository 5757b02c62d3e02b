import { length, subtract } from '../geometry';
import { bestOf } from '../math';
import {
  childrenOf,
  heirsOf,
  STANDARD_NAMES,
  stepLengthsMm,
  subtreeOf,
  sumsOverSubtrees,
  VESSEL_TYPE,
  wayToRoot,
  type VesselTree,
} from '../vessel';
import { placed, type Pose } from './pose';
import { forget, RULE_CONFIDENCE } from './segments';

const { unknown, ica, aca, mca } = VESSEL_TYPE;

/** Each leaves so far below the carotid's tip. The internal carotid has no branch in the neck. */
const EXTERNAL = { fromTipMm: 90, leastMm: 30 };
const OPHTHALMIC = { fromTipMm: [7, 35], leastMm: 12, mostMm: 40, forwardShare: 0.7 };
/** The tip still feeds this share of the ACA and the MCA, even if a wrong link hangs some on the neck. */
const TIP_SHARE = 0.5;

/** Names the external and common carotids and the ophthalmic artery by where they leave and run, in place. */
export function nameCarotidBranches(tree: VesselTree, pose: Pose): void {
  const { nodes } = tree;
  const [children, stepsMm] = [childrenOf(tree), stepLengthsMm(tree).map((mm) => pose.zoom * mm)];
  const fedMm = sumsOverSubtrees(tree, stepsMm);
  const heirs = heirsOf(tree, fedMm);
  const isCerebral = nodes.map(({ type }) => type === aca || type === mca);
  const brainMm = sumsOverSubtrees(
    tree,
    stepsMm.map((mm, at) => (isCerebral[at] ? mm : 0)),
  );
  const tip = nodes.findLastIndex(
    ({ type }, at) => type === ica && brainMm[at] > TIP_SHARE * brainMm[0],
  );
  const carotid = nodes[tip]?.naming;
  if (!carotid) return;
  const give = (name: string, chosen: readonly number[]): void => {
    for (const at of chosen) {
      nodes[at].type = STANDARD_NAMES.get(name)?.type ?? unknown;
      nodes[at].naming = { ...carotid, name, confidence: RULE_CONFIDENCE * carotid.confidence };
    }
  };
  const trunk = wayToRoot(tree, tip);
  let passedMm = 0;
  const branches = trunk.flatMap((fork, at) => {
    const fromTipMm = passedMm;
    passedMm += stepsMm[fork];
    return children[fork].flatMap((first) =>
      first === trunk[at - 1] ? [] : { first, at, fromTipMm },
    );
  });

  const inNeck = branches.filter(({ fromTipMm }) => fromTipMm >= EXTERNAL.fromTipMm);
  for (const { first } of inNeck) for (const at of subtreeOf(tree, first)) forget(nodes[at]);
  const external = inNeck.filter(({ first }) => fedMm[first] >= EXTERNAL.leastMm);
  if (external.length) {
    const { first, at } = bestOf(external, (branch) => fedMm[branch.first]);
    // What lies in the brain hangs there by a wrong link or a rare anastomosis.
    give(
      'ECA',
      subtreeOf(tree, first).filter((node) => !isCerebral[node]),
    );
    give(
      'ICA',
      trunk.slice(0, at).filter((node) => !nodes[node].naming),
    );
    give('CCA', trunk.slice(at));
  }

  const [nearestMm, furthestMm] = OPHTHALMIC.fromTipMm;
  const toOrbit = branches
    .filter(
      ({ first, fromTipMm }) =>
        fromTipMm > nearestMm && fromTipMm < furthestMm && !nodes[first].naming,
    )
    .map(({ first }) => {
      const course = [];
      for (
        let at = first, mm = 0;
        at >= 0 && mm < OPHTHALMIC.mostMm;
        mm += stepsMm[at], at = heirs[at]
      )
        course.push(at);
      const [from, to] = [first, course[course.length - 1]].map((at) =>
        placed(pose, nodes[at].position),
      );
      const run = subtract(to, from);
      const isForward =
        -run[1] > Math.max(OPHTHALMIC.leastMm, OPHTHALMIC.forwardShare * length(run));
      return isForward && !brainMm[first] ? course : [];
    });
  give(
    'OphA',
    bestOf([[], ...toOrbit], (course) => course.length),
  );
}

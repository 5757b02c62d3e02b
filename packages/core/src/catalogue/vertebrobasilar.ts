import { bestOf } from '../math';
import {
  stepLengthsMm,
  sumsOverSubtrees,
  VESSEL_TYPE,
  wayToRoot,
  type VesselTree,
} from '../vessel';
import { RULE_CONFIDENCE } from './segments';

/** A basilar artery is 25 to 35 mm long, so between these, counted from its tip, neither name is given. */
const BASILAR_MM = { surely: 25, atMost: 40 };
/** Its tip still feeds this share of the PCAs. */
const TIP_SHARE = 0.9;

/** Names the trunk that leads to the PCAs, in place. Two views do not tell which vertebral artery it is. */
export function nameVertebrobasilar(tree: VesselTree, trust: number): void {
  const { nodes } = tree;
  const stepsMm = stepLengthsMm(tree);
  const pcaMm = sumsOverSubtrees(
    tree,
    stepsMm.map((mm, at) => (nodes[at].type === VESSEL_TYPE.pca ? mm : 0)),
  );
  const trunk = [...nodes.keys()].filter(
    (at) =>
      nodes[at].type === VESSEL_TYPE.unknown && pcaMm[0] > 0 && pcaMm[at] >= TIP_SHARE * pcaMm[0],
  );
  if (!trunk.length) return;
  let fromTipMm = 0;
  for (const at of wayToRoot(
    tree,
    bestOf(trunk, (node) => node),
  )) {
    const name = fromTipMm < BASILAR_MM.surely ? 'BA' : fromTipMm > BASILAR_MM.atMost ? 'VA' : null;
    fromTipMm += stepsMm[at];
    if (!name || nodes[at].type !== VESSEL_TYPE.unknown) continue;
    nodes[at].type = VESSEL_TYPE.vertebrobasilar;
    nodes[at].naming = { name, side: null, confidence: RULE_CONFIDENCE * trust };
  }
}

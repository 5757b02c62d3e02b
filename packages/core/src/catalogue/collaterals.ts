import { sumOf } from '../math';
import { arteryOf, stepLengthsMm, VESSEL_TYPE, type Remark, type VesselTree } from '../vessel';
import { forget, RULE_CONFIDENCE } from './segments';
import type { Territory } from './territory';

const { ica, aca, mca, pca } = VESSEL_TYPE;

/** A way through less of another artery is only a fork that was drawn roughly. */
const THROUGH_MM = 40;
/** While an artery fills this share of its usual length by itself, a branch of it on another is more likely a wrong link. */
const OPEN_SHARE = 0.25;

/** Renames what lies in an occluded artery's territory and fills through another, in place. */
export function nameCollaterals(tree: VesselTree, territories: readonly Territory[]): Remark[] {
  const { nodes } = tree;
  const stepsMm = stepLengthsMm(tree);
  const isCerebral = (type: number): boolean => type === aca || type === mca || type === pca;
  // For each node, the first cerebral artery that its way keeps to for long.
  const sources: { type: number; mm: number }[] = [];
  nodes.forEach(({ parent, type }, at) => {
    const source = sources[parent] ?? { type: 0, mm: 0 };
    // The other carotid is never fed by a cerebral artery.
    if (type === ica && source.mm) forget(nodes[at]);
    const isSettled = source.mm >= THROUGH_MM || !isCerebral(type);
    sources.push(
      isSettled ? source : { type, mm: stepsMm[at] + (type === source.type ? source.mm : 0) },
    );
  });
  return territories.flatMap(({ type, lengthMm }): Remark[] => {
    const own = [...nodes.keys()].filter((at) => nodes[at].type === type && isCerebral(type));
    const borrowed = own.filter((at) => sources[at].type !== type);
    const [ownMm, borrowedMm] = [own, borrowed].map((chosen) =>
      sumOf(chosen.map((at) => stepsMm[at])),
    );
    if (!borrowed.length || ownMm - borrowedMm > OPEN_SHARE * lengthMm) return [];
    for (const node of borrowed.map((at) => nodes[at])) {
      const { naming } = node;
      forget(node);
      node.naming = naming && {
        ...naming,
        name: 'Collateral',
        confidence: RULE_CONFIDENCE * naming.confidence,
      };
    }
    const [first] = borrowed;
    const text = `Vessels in the ${arteryOf(type)}'s territory fill through the ${arteryOf(sources[first].type)}, as collaterals do.`;
    return [{ kind: 'extra', text, position: nodes[first].position }];
  });
}

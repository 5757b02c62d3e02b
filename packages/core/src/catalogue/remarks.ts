import { PointIndex } from '../geometry';
import {
  arteryOf,
  childrenOf,
  isVein,
  stepLengthsMm,
  sumsOverSubtrees,
  SURE,
  titleOf,
  VESSEL_TYPE,
  type Remark,
  type VesselTree,
} from '../vessel';
import type { Fit } from './align';
import { centreOfCell } from './atlas';
import { TERRITORIES, type Catalogue } from './catalogue';
import { placed } from './pose';
import { territoriesOf, type Territory } from './territory';

const { ica, pca } = VESSEL_TYPE;

/** An artery with less than this share of its usual length is missing. */
const MISSING_SHARE = 0.05;
/** A part of a territory is bare where less than this share of its usual vessels has one within reach. */
const BARE = { share: 0.3, reachMm: 15 };
/** Of sure vessel, for an unknown branch or a fetal PCA to be worth a remark. */
const LEAST_EXTRA_MM = 25;
const MOST_EXTRAS = 3;

/** What the catalogue's trees have and this named tree lacks, and the other way round. */
export function remarksOn(tree: VesselTree, fit: Fit, catalogue: Catalogue): Remark[] {
  const stepsMm = stepLengthsMm(tree);
  const lengthOf = (wanted: number): number =>
    stepsMm.reduce((sum, mm, at) => sum + (tree.nodes[at].type === wanted ? mm : 0), 0);
  const missing = territoriesOf(catalogue).flatMap((territory): string[] => {
    const { type, lengthMm } = territory;
    if (type === ica) return [];
    if (lengthOf(type) >= MISSING_SHARE * lengthMm) {
      const parts = bareParts(tree, fit, territory, catalogue);
      return parts.length
        ? [
            `Few or no ${arteryOf(type)} branches were found in the ${parts.join(' and the ')} part of its usual territory.`,
          ]
        : [];
    }
    return type !== pca && lengthOf(ica) > LEAST_EXTRA_MM
      ? [
          `The carotid has no ${arteryOf(type)}, or only a stump: it may be occluded, absent, unfilled or missed.`,
        ]
      : [];
  });
  return [
    ...missing.map((text) => ({ kind: 'missing' as const, text })),
    ...extrasOf(tree, stepsMm),
  ];
}

/** A territory is cut into a front, a middle and a back part of equal length. */
function bareParts(
  tree: VesselTree,
  { pose }: Fit,
  { type }: Territory,
  { cells }: Catalogue,
): string[] {
  const own = tree.nodes.filter((node) => node.type === type);
  const index = new PointIndex(
    own.flatMap(({ position }) =>
      placed(pose, position).with(0, Math.abs(placed(pose, position)[0])),
    ),
    BARE.reachMm,
  );
  const usual = cells[TERRITORIES.findIndex((other) => other === type)]
    .map(([at, lengthMm]) => ({ place: centreOfCell(at), lengthMm }))
    .sort((a, b) => a.place[1] - b.place[1]);
  const thirdMm = usual.reduce((sum, { lengthMm }) => sum + lengthMm, 0) / 3;
  const reachedMm = [0, 0, 0];
  let passedMm = 0;
  for (const { place, lengthMm } of usual) {
    if (index.near(place, BARE.reachMm).length)
      reachedMm[Math.floor(passedMm / thirdMm)] += lengthMm;
    passedMm += lengthMm;
  }
  return ['front', 'middle', 'back'].filter((_, at) => reachedMm[at] < BARE.share * thirdMm);
}

function extrasOf(tree: VesselTree, stepsMm: readonly number[]): Remark[] {
  const { nodes } = tree;
  const [unknownMm, pcaMm] = [VESSEL_TYPE.unknown, pca].map((wanted) =>
    sumsOverSubtrees(
      tree,
      stepsMm.map((mm, at) => (nodes[at].type === wanted && nodes[at].confidence >= SURE ? mm : 0)),
    ),
  );
  const children = childrenOf(tree);
  return nodes
    .flatMap(({ naming, type, position }, at) =>
      children[at].flatMap((child) => {
        if (!naming || isVein(nodes[child])) return [];
        const isFetal = type === ica && nodes[child].type === pca;
        const lengthMm = isFetal ? pcaMm[child] : nodes[child].naming ? 0 : unknownMm[child];
        const text = isFetal
          ? `A PCA fills from the ${titleOf(naming)}, as one of fetal origin does.`
          : `A long branch that the catalogue does not know leaves the ${titleOf(naming)}.`;
        return lengthMm < LEAST_EXTRA_MM ? [] : { lengthMm, text, position };
      }),
    )
    .sort((a, b) => b.lengthMm - a.lengthMm)
    .slice(0, MOST_EXTRAS)
    .map(({ text, position }) => ({ kind: 'extra', text, position }));
}

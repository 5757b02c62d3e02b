import { sumOf } from '../math';
import { childrenOf, isVein, stepLengthsMm, VESSEL_TYPE, type VesselTree } from '../vessel';
import { arteryOfLayout, type Fit } from './align';
import { STRAY_DENSITY } from './density';
import { placed, turned } from './pose';
import { directionAt } from './samples';
import type { Territory } from './territory';

/** Each such length of vessel counts as one independent observation of where it lies. */
const OBSERVATION_MM = 8;
/** The weight of a territory that the fit does not expect. */
const UNEXPECTED = 0.15;
/** The odds that a vessel's artery is not its parent's. */
const CHANGE = {
  /** From the carotid into one of its branches: at a fork, and where the other branch is missing. */
  fromCarotid: { atFork: 1, between: 0.01 },
  /** A branch that no territory has, such as the ophthalmic artery. */
  intoUnknown: 0.002,
  other: 1e-6,
  /** Times the doubt of the link, since a reconstruction may hang a branch on the wrong parent. */
  ofDoubt: 0.1,
};

/** A territory on the tree's own side or across the midline; null for an unknown vessel. */
export type Place = { territory: Territory; isAcross: boolean } | null;

/** For each node, the chance of each place: a hidden Markov model on the tree, by sum and product. */
export function chancesOf(
  tree: VesselTree,
  fit: Fit,
  territories: readonly Territory[],
): { places: Place[]; chances: number[][] } {
  const { nodes } = tree;
  const places: Place[] = [
    ...[false, true].flatMap((isAcross) =>
      territories.map((territory) => ({ territory, isAcross })),
    ),
    null,
  ];
  const children = childrenOf(tree);
  const [atFork, between] = [true, false].map((isFork) =>
    places.map((from) => places.map((to) => oddsOf(from, to, isFork))),
  );
  /** Carries chances over a node's link to its parent, or the other way. */
  const carry = (node: number, chances: readonly number[], isUpward: boolean): number[] => {
    const { parent, confidence, linkChance } = nodes[node];
    const isFork = children[parent].length > 1;
    const odds = isFork ? atFork : between;
    const doubt = CHANGE.ofDoubt * (1 - (linkChance ?? (isFork ? confidence : 1)));
    return chances.map((_, a) =>
      chances.reduce(
        (sum, chance, b) => sum + chance * (doubt + (isUpward ? odds[a][b] : odds[b][a])),
        0,
      ),
    );
  };
  const chances = evidenceOf(tree, fit, places);
  const upward: number[][] = [];
  for (let node = nodes.length - 1; node >= 0; node--) {
    const { parent } = nodes[node];
    if (parent < 0) continue;
    upward[node] = carry(node, chances[node], true);
    chances[parent] = normalised(chances[parent].map((chance, at) => chance * upward[node][at]));
  }
  nodes.forEach(({ parent }, node) => {
    if (parent < 0) return;
    const rest = chances[parent].map((chance, at) => chance / upward[node][at]);
    const downward = carry(node, rest, false);
    chances[node] = normalised(chances[node].map((chance, at) => chance * downward[at]));
  });
  return { places, chances };
}

function evidenceOf(
  tree: VesselTree,
  { pose, own, across }: Fit,
  places: readonly Place[],
): number[][] {
  const strayDensity = STRAY_DENSITY * own.reduce((sum, { lengthMm }) => sum + lengthMm, 0);
  const isVertebral = arteryOfLayout(own) === 'vertebral';
  return stepLengthsMm(tree).map((stepMm, node) => {
    const [x, y, z] = placed(pose, tree.nodes[node].position);
    const direction = directionAt(tree, node);
    const flow = direction && turned(pose, direction);
    const power = isVein(tree.nodes[node]) ? 0 : Math.min(1, stepMm / OBSERVATION_MM);
    const densities = places.map((place) => {
      if (!place) return strayDensity;
      const { territory, isAcross } = place;
      // The basilar artery rises much as a carotid does in the neck.
      if (isVertebral && territory.type !== VESSEL_TYPE.pca) return 0;
      const density = isAcross
        ? territory.densityAt(-x, y, z, flow && [-flow[0], flow[1], flow[2]])
        : territory.densityAt(x, y, z, flow);
      return (
        ((isAcross ? across : own).includes(territory) ? 1 : UNEXPECTED) *
        (density + strayDensity / 4)
      );
    });
    return normalised(densities.map((density) => (density || Number.EPSILON ** 2) ** power));
  });
}

function oddsOf(from: Place, to: Place, isFork: boolean): number {
  if (from === to) return 1;
  if (!to) return isFork ? CHANGE.intoUnknown : CHANGE.other;
  // What is unknown upstream may be the neck, or the basilar artery.
  if (!from) return CHANGE.intoUnknown;
  const isBranch = from.territory.type === VESSEL_TYPE.ica && from.isAcross === to.isAcross;
  return isBranch ? CHANGE.fromCarotid[isFork ? 'atFork' : 'between'] : CHANGE.other;
}

function normalised(weights: readonly number[]): number[] {
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

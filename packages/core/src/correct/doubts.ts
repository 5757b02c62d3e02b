import {
  heirsOf,
  stepLengthsMm,
  sumsOverSubtrees,
  type VesselModel,
  type VesselNode,
} from '../vessel';
import { choicesIn, type Choice } from './alternatives';

/** A stretch where the tree may be wrong, and much depends on it. */
export interface Doubt {
  /** In the tree's order. */
  nodes: number[];
  /** A rough estimate that the stretch is right. */
  chance: number;
  /** The vessel that hangs on it. */
  downstreamMm: number;
  /** Whether it is the start of a tree that is joined to nothing. */
  isUnfed: boolean;
  /** The likeliest other ways to it, where the method has tried any. */
  choices: Choice[];
}

/** To each side of a doubt's middle: about as much as the eye checks at once. */
const REACH_MM = 20;
/** A likelier stretch is not worth the user's time, and nor is less vessel. */
const LIKELY = 0.9;
const CHOICES = 2;
const LEAST_DOWNSTREAM_MM = 10;
/** A stretch does not end on links as weak as these. */
const BRIDGE_CHANCE = 0.6;
/** Many of the least likely links are right. One in a short rest was mostly seen with its neighbour. */
const WEAK_LINK = { leastChance: 0.4, countsFromMm: 12 };
/** So many nodes of no confidence make a stretch e times less likely. */
const GHOST_NODES = 30;
/** Even where all looks well, a thin vessel slips in depth about once in this length. */
const SLIP = { everyMm: 150, thinnerThanMm: 1.4 };

/** By the length that each is expected to put wrong, most first. What the user has settled is none. */
export function findDoubts(
  model: Pick<VesselModel, 'tree' | 'alternatives'>,
  count: number,
): Doubt[] {
  const { tree } = model;
  const allChoices = choicesIn(model);
  const { nodes } = tree;
  const stepsMm = stepLengthsMm(tree);
  const fedMm = sumsOverSubtrees(tree, stepsMm);
  const heirs = heirsOf(tree, fedMm);
  const isOpen = nodes.map(({ linkChance = 1 }) => linkChance < 1);

  function walk(from: number, next: (node: number) => number): number[] {
    const way = [];
    for (let at = next(from), mm = 0; isOpen[at]; mm += stepsMm[at], at = next(at)) {
      if (mm > REACH_MM && (nodes[at].linkChance ?? 1) > BRIDGE_CHANCE) break;
      way.push(at);
    }
    return way;
  }

  /** Along one vessel, and never into the one that it branches from. */
  function doubtAround(middle: number): Doubt {
    const before = walk(middle, (at) => (heirs[nodes[at].parent] === at ? nodes[at].parent : -1));
    const stretch = [...before.reverse(), middle, ...walk(middle, (at) => heirs[at])];
    const lengthMm = stretch.reduce((sum, node) => sum + stepsMm[node], 0);
    const isUnfed = stretch[0] > 0 && nodes[stretch[0]].parent < 0;
    const choices = allChoices.filter(({ branch }) => stretch.includes(branch)).slice(0, CHOICES);
    const chance = isUnfed
      ? 0
      : chanceOf(
          stretch.map((node) => nodes[node]),
          lengthMm,
        ) *
        (1 - (choices.at(0)?.chance ?? 0));
    return { nodes: stretch, chance, downstreamMm: fedMm[middle], isUnfed, choices };
  }

  const stakeOf = ({ chance, downstreamMm }: Doubt): number => (1 - chance) * downstreamMm;
  const middles = [...nodes.keys()]
    .filter((node) => fedMm[node] >= LEAST_DOWNSTREAM_MM)
    .sort((a, b) => fedMm[b] - fedMm[a]);

  function worstDoubt(): Doubt | undefined {
    let worst: Doubt | undefined;
    for (const middle of middles) {
      // No more is at stake than hangs on a stretch.
      if (worst && fedMm[middle] <= stakeOf(worst)) break;
      const doubt = isOpen[middle] ? doubtAround(middle) : undefined;
      if (doubt && doubt.chance < LIKELY && (!worst || stakeOf(doubt) > stakeOf(worst)))
        worst = doubt;
    }
    return worst;
  }

  const doubts: Doubt[] = [];
  while (doubts.length < count) {
    const worst = worstDoubt();
    if (!worst) break;
    for (const node of worst.nodes) isOpen[node] = false;
    doubts.push({ ...worst, downstreamMm: fedMm[worst.nodes[0]] });
  }
  return doubts;
}

function chanceOf(stretch: readonly VesselNode[], lengthMm: number): number {
  const weakest = Math.min(...stretch.map(({ linkChance = 1 }) => linkChance));
  const link =
    Math.max(WEAK_LINK.leastChance, weakest) ** Math.min(1, lengthMm / WEAK_LINK.countsFromMm);
  const ghosts = stretch.reduce((sum, { confidence }) => sum + 1 - confidence, 0) / GHOST_NODES;
  const thin = stretch.filter(({ radiusMm }) => radiusMm < SLIP.thinnerThanMm).length;
  return link * Math.exp(-ghosts - (lengthMm * thin) / stretch.length / SLIP.everyMm);
}

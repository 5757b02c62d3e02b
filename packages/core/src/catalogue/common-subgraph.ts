import { distance, type Vec3 } from '../geometry';
import type { Catalogue } from './catalogue';
import { FURCATION_FIGURES, shapeGapMm, vectorAt, type Joint } from './instance';
import { meansOf } from './tally';

/** Furcations vary least at the circle of Willis, and more with each mm from it. */
const REACH = { from: [10, -15, -30] as Vec3, mm: 7, perMm: 0.1 };
/** In tenths of a logarithm: one furcation feeds at most e^1.5 times the other's length. */
const MOST_FED_GAP = 15;
/** In tenths: daughters that turn this differently count as much as a miss of the whole reach. */
const TURN_GAP = 40;
/** A common fragment outweighs any likeness of its ends, so the subgraph is the largest first. */
const COMMON_FRAGMENT = 3;

/** For each joint, its furcation and the fragment that leads to it in the proto-graph, or -1. */
export type Mapping = { furcation: number; fragment: number }[];

interface Option {
  furcation: number;
  /** Of the best mapping of the joint's subtree that puts it here. */
  worth: number;
}

/**
 * The largest subgraph that a tree has in common with the proto-graph, or with some of its
 * fragments. The figures leave each joint few furcations, and on a tree the best choice follows by
 * dynamic programming. Where two joints then want one furcation, the one nearer the root has it.
 */
export function commonSubgraph(
  joints: readonly Joint[],
  { furcations, fragments }: Catalogue,
  { among = [...fragments.keys()], slack = 1 }: { among?: readonly number[]; slack?: number } = {},
): Mapping {
  const means = furcations.map(({ tally }) => meansOf(tally));
  const between = new Map<number, number[]>();
  const keyOf = (from: number, to: number): number => from * furcations.length + to;
  for (const at of among) {
    const key = keyOf(fragments[at].from, fragments[at].to);
    between.set(key, [...(between.get(key) ?? []), at]);
  }
  const known = [...new Set(among.flatMap((at) => [fragments[at].from, fragments[at].to]))];
  const reachMm = ({ figures }: Joint): number =>
    slack * (REACH.mm + REACH.perMm * distance(vectorAt(figures, 0), REACH.from));
  const fragmentFor = (joint: Joint, from: number, to: number): number =>
    between
      .get(keyOf(from, to))
      ?.find((at) => shapeGapMm(meansOf(fragments[at].tally), joint.wayFigures) < reachMm(joint)) ??
    -1;
  const options = joints.map((joint): Option[] =>
    known.flatMap((furcation) => {
      const { kind, type } = furcations[furcation];
      if (kind !== joint.kind || type !== joint.type) return [];
      const worth = likeness(joint.figures, means[furcation], reachMm(joint), slack);
      return worth > 0 ? { furcation, worth } : [];
    }),
  );
  const bestAfter = (at: number, from: number, taken?: Set<number>): Option & Mapping[number] => {
    let best = { furcation: -1, fragment: -1, worth: unmappedWorths[at] };
    for (const { furcation, worth: own } of options[at]) {
      if (taken?.has(furcation)) continue;
      const fragment = from < 0 ? -1 : fragmentFor(joints[at], from, furcation);
      const worth = own + (fragment < 0 ? 0 : COMMON_FRAGMENT);
      if (worth > best.worth) best = { furcation, fragment, worth };
    }
    return best;
  };
  const unmappedWorths = joints.map(() => 0);
  for (let at = joints.length - 1; at >= 0; at--) {
    const { parent } = joints[at];
    if (parent < 0) continue;
    unmappedWorths[parent] += bestAfter(at, -1).worth;
    for (const option of options[parent]) option.worth += bestAfter(at, option.furcation).worth;
  }
  const taken = new Set<number>();
  const mapping: Mapping = [];
  joints.forEach(({ parent }, at) => {
    const { furcation, fragment } = bestAfter(at, mapping[parent]?.furcation ?? -1, taken);
    taken.add(furcation);
    mapping.push({ furcation, fragment });
  });
  return mapping;
}

/** Up to 1; 0 where the two cannot be one furcation. */
function likeness(a: number[], b: number[], reachMm: number, slack: number): number {
  const { fed, turns } = FURCATION_FIGURES;
  const away = distance(vectorAt(a, 0), vectorAt(b, 0)) / reachMm;
  const unequal = Math.abs(a[fed] - b[fed]) / (slack * MOST_FED_GAP);
  if (away > 1 || unequal > 1) return 0;
  const turned = Math.hypot(...a.slice(turns).map((value, at) => value - b[turns + at])) / TURN_GAP;
  return Math.exp(-(away ** 2 + unequal ** 2 + turned ** 2));
}

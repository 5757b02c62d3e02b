import { clamp } from '../../image';
import { isVein } from '../../vessel';
import { chanceOf } from './chance';
import type { Crossing } from './crossings';
import type { VesselRole } from './malformation';
import type { Surroundings } from './surroundings';

/** Log odds for each factor of e by which it is wider than the widest inflow, and than any vessel. */
const WIDTH = { againstInflow: 5, mostLog: 0.4, againstWidest: 4 };
/** An artery leaves as the nidus fills; a vein fills only after it. */
const LAG = { evenS: 0.05, perS: 12, mostS: 0.25 };
/** Log odds from the tree: a vein already, or an artery that leaves the nidus or comes to it. */
const PRIOR = { vein: 4, leaving: 0.6, coming: -3.5 };
/** A vein goes on for as long as it keeps this share of its width. */
const LEAST_WIDTH_SHARE = 0.55;
/** A narrow branch of a vein that is shorter than this is its fading end. */
const FADING_MM = 10;

export interface Vein {
  crossing: Crossing;
  /** From the collar to the outlet. */
  way: number[];
  /** With its side branches. */
  nodes: Set<number>;
  chance: number;
}

/** The crossings that drain the nidus: wide, and filled after it. */
export function findVeins(
  around: Surroundings,
  crossings: readonly Crossing[],
  stated: ReadonlyMap<Crossing, VesselRole>,
): Vein[] {
  const veins: Vein[] = [];
  for (const crossing of crossings.toSorted((a, b) => b.radiusMm - a.radiusMm)) {
    const role = stated.get(crossing);
    const chance = role ? Number(role === 'drainingVein') : veinChance(around, crossing, crossings);
    if (chance > 0.5) veins.push({ crossing, chance, ...extentOf(around, crossing) });
  }
  // The inlet is an artery, whatever it looks like.
  return veins.filter(({ nodes }) => !nodes.has(0));
}

function veinChance(around: Surroundings, own: Crossing, all: readonly Crossing[]): number {
  const widest = (crossings: readonly Crossing[]): number =>
    Math.max(...crossings.map(({ radiusMm }) => radiusMm));
  const isTypedVein = ({ outer }: Crossing): boolean => isVein(around.nodes[outer]);
  const inflows = all.filter((other) => other !== own && other.isRootward && !isTypedVein(other));
  const wider = inflows.length ? Math.log(own.radiusMm / widest(inflows)) : 0;
  const lagS = (own.arrivalS ?? NaN) - (around.arrivalS ?? NaN) - LAG.evenS || 0;
  return chanceOf(
    PRIOR[isTypedVein(own) ? 'vein' : own.isRootward ? 'coming' : 'leaving'] +
      WIDTH.againstInflow * Math.min(wider, WIDTH.mostLog) +
      WIDTH.againstWidest * Math.log(own.radiusMm / widest(all)) +
      LAG.perS * clamp(lagS, -LAG.mostS, LAG.mostS),
  );
}

function extentOf(around: Surroundings, crossing: Crossing): Pick<Vein, 'way' | 'nodes'> {
  const { nodes, children, stepsMm, beyondMm, isNear } = around;
  const isWide = (at: number): boolean =>
    isVein(nodes[at]) || nodes[at].radiusMm >= LEAST_WIDTH_SHARE * crossing.radiusMm;
  if (crossing.isRootward) {
    const isDownstream = (at: number): boolean =>
      !isNear[at] && isWide(at) && (nodes[at].arrivalS ?? Infinity) >= (around.arrivalS ?? 0);
    const way = around.rootward(crossing.outer, (at) => isVein(nodes[at]) || isDownstream(at));
    return { way, nodes: new Set(way) };
  }
  // Arteries that cross a vein may have been hung on it. A short narrowing does not end it.
  const wideMm = stepsMm.map((mm, at) => (isNear[at] ? -Infinity : isWide(at) ? mm : -mm));
  for (let at = nodes.length - 1; at > crossing.outer; at--) {
    if (nodes[at].parent >= 0) wideMm[nodes[at].parent] += Math.max(0, wideMm[at]);
  }
  const held = new Set([crossing.outer]);
  for (const at of held) {
    for (const child of children[at]) {
      if (!isNear[child] && (wideMm[child] > 0 || beyondMm[child] < FADING_MM)) held.add(child);
    }
  }
  const way = [crossing.outer];
  for (const at of way) {
    const onward = children[at].filter((child) => held.has(child));
    if (onward.length) way.push(onward.reduce((a, b) => (wideMm[b] > wideMm[a] ? b : a)));
  }
  return { way, nodes: held };
}

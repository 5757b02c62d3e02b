import { distance } from '../../../geometry';
import { bestOf, sumOf } from '../../../math';
import { Forest, SURE, wayUp, type Alternative } from '../../../vessel';
import type { ImageFit } from '../fit/image-fit';
import type { Judges } from '../judges';
import type { Bead, BeadTree, Knot, TypedBead } from '../strand';
import { RENEW, REROUTE } from '../tuning';
import { logOdds, wayFeatures, type Setting } from './way-features';
import { courseOf, fitWay, rivalWays, type Way } from './ways';
import { weakPlaces } from './weak-places';

type Children = Map<Knot | null, Knot[]>;

interface Judged extends Way {
  chance: number;
}

export interface Rerouting {
  fit: ImageFit;
  judgeWay: Judges['way'];
  judgeBeads: Setting['judge'];
}

/**
 * Links are chosen by what lies beside them. At each weak place of a tree that is shown, this fits
 * whole rival ways to the runs, takes the likeliest, and keeps the next ones for the user to choose from.
 */
export function reroute(
  tree: BeadTree,
  rerouting: Rerouting,
): { tree: BeadTree; alternatives: Alternative[] } {
  const forest = new Forest(tree);
  const alternatives: Alternative[] = [];
  for (const first of weakPlaces(tree).map((at) => forest.knots[at])) {
    const children = forest.children();
    if (!children.has(first) || wayUp(first).at(-1) !== forest.inlet) continue;
    const { fit } = rerouting;
    const old = stretchBefore(first, forest, children);
    fit.takeOut(old);
    const ways = judgeWays(first, old, forest, children, rerouting);
    const [present] = ways;
    const best = bestOf(ways, (way) => way.chance * (way === present ? REROUTE.oddsToStay : 1));
    const isKept = best === present || best.chance < REROUTE.leastChance;
    if (isKept) for (const bead of old) fit.add(bead);
    else replaceWay(first, old, best, forest, rerouting);
    const taken = isKept ? present : best;
    if (isKept && present.chance < SURE) doubt([...old, first], present.chance);
    alternatives.push(...alternativesTo(taken, ways, first));
  }
  return { tree: forest.toGraph(({ iodinePerMm }) => iodinePerMm), alternatives };
}

/** Two ways that part only briefly can both be right, so a rival shares only the chance that the taken one is wrong. */
function alternativesTo(taken: Judged, ways: readonly Judged[], first: Knot): Alternative[] {
  const rivals = ways.filter((way) => way !== taken).sort((a, b) => b.chance - a.chance);
  const total = Math.max(1 - taken.chance, sumOf(rivals.map(({ chance }) => chance)));
  return rivals
    .slice(0, REROUTE.alternatives)
    .map((way) => ({
      course: [...courseOf(way, 1), first].map(({ position }) => position),
      chance: ((1 - taken.chance) * way.chance) / total,
    }))
    .filter(({ chance }) => chance >= REROUTE.leastOffered);
}

/** The way's judge has seen more than that of its links. It only lowers a chance: raising one vouched for wrong ways. */
function doubt(stretch: readonly Knot[], chance: number): void {
  const weakest = bestOf(stretch, ({ linkChance = 1 }) => -linkChance);
  weakest.linkChance = Math.min(weakest.linkChance ?? 1, chance);
  weakest.chance = Math.min(weakest.chance, chance);
}

/** What leads to a bead and to nothing else but twigs, along the flow. */
function stretchBefore(first: Knot, forest: Forest<TypedBead>, children: Children): Knot[] {
  const stretch = [first];
  const isTwig = (child: Knot): boolean =>
    child === stretch[0] || forest.subtree(child, children).length < REROUTE.twigBeads;
  for (const knot of wayUp(first).slice(1, -1).slice(0, REROUTE.longestBeads)) {
    if (knot.isOutlined || !children.get(knot)?.every(isTwig)) break;
    stretch.unshift(knot);
  }
  return stretch.slice(0, -1);
}

/** The present way first. `old` is not shown, so that each way has the same contrast to explain. */
function judgeWays(
  first: Knot,
  old: readonly Knot[],
  forest: Forest<TypedBead>,
  children: Children,
  { fit, judgeWay, judgeBeads }: Rerouting,
): Judged[] {
  const own = new Set(forest.subtree(first, children));
  const [, ...upstream] = wayUp(first);
  const present = { parent: upstream[old.length], beads: old };
  const fedBeads = new Map<Knot | null, number>();
  const others = forest
    .subtree(upstream[upstream.length - 1], children)
    .filter((knot) => !own.has(knot));
  for (const knot of others.toReversed())
    fedBeads.set(knot.parent, (fedBeads.get(knot.parent) ?? 0) + (fedBeads.get(knot) ?? 0) + 1);
  const onwardFrom = (start: Knot, avoided?: Knot): Knot[] => {
    const way = [start];
    while (way.length <= REROUTE.vesselBeads) {
      const next = children
        .get(way[way.length - 1])
        ?.find((child) => child !== first && child !== avoided);
      if (!next) break;
      way.push(next);
    }
    return way;
  };
  const vessel = onwardFrom(first);
  const beside = new Set(old.length ? forest.subtree(old[0], children) : []);
  const sources = others
    .filter((knot) => !beside.has(knot))
    .map((knot) => ({ knot, isTip: !children.has(knot) }));
  const worth = fit.worthOf(vessel);
  const trials = [present, ...rivalWays(vessel, present, sources, fit)].map((guess) => {
    const way = fitWay(guess, vessel, fit);
    const onward = onwardFrom(way.parent, old[0]).slice(1);
    const fed = { vessel: own.size, onward: onward.length && (fedBeads.get(onward[0]) ?? 0) };
    const features = wayFeatures(way, { vessel, onward, fedBeads: fed, judge: judgeBeads }, fit);
    return { way, features, explained: fit.takeOut(way.beads) / worth };
  });
  const weakestLink = Math.min(...[...old, first].map(({ linkChance = 1 }) => linkChance));
  const weakestBead = Math.min(...[...old, first].map(({ chance }) => chance));
  const mostExplained = Math.max(...trials.map(({ explained }) => explained));
  return trials.map(({ way, features, explained }, at) => {
    const compared = [
      Number(!at),
      logOdds(weakestLink) * (at ? -1 : 1),
      logOdds(weakestBead) * (at ? -1 : 1),
      Math.asinh(explained / (way.beads.length + 1)),
      Math.asinh(explained - trials[0].explained) / 2,
      Math.asinh(explained - mostExplained) / 2,
    ];
    const judged = at ? way : present;
    return { ...judged, chance: judgeWay([...compared, ...features], judged, vessel) };
  });
}

/** The old way stays as a branch of its own, as far as the runs still need it. */
function replaceWay(
  first: Knot,
  old: readonly Knot[],
  { parent, beads, chance }: Judged,
  forest: Forest<TypedBead>,
  { fit }: Rerouting,
): void {
  const laid = beads.map((bead) => ({ ...bead, chance, type: first.type }));
  forest.join(parent, laid, first, chance);
  for (const bead of laid) fit.add(bead);
  const isNeeded = (bead: Bead): boolean =>
    fit.supports(bead).every(({ unexplained }) => unexplained > RENEW.stillNeeded);
  const needed =
    old.findLastIndex((_, at) => old.slice(Math.max(0, at - 2), at + 1).every(isNeeded)) + 1;
  for (const bead of old.slice(0, needed)) fit.add(bead);
  const near = wayUp(first).slice(0, laid.length + 2);
  for (const twig of forest.remove(new Set(old.slice(needed))))
    twig.parent = bestOf(near, ({ position }) => -distance(position, twig.position));
}

import { add, distance, project, type Vec3 } from '../../../geometry';
import type { Course } from '../course';
import { sliversFrom, type AlphaGraph, type Spot } from './alpha-graph';
import { beamSearch, type SliverPath } from './beam-search';
import type { Hypothesis } from './chords';
import { courseOf, pairSpots, pointOf, type Both, type Pairing } from './correspond';

/**
 * How far two sliver paths may miss each other's epipolar planes: at their ends, and in the mean.
 * What is exact needs no support from the catalogue, and is matched first: along whole lines,
 * then from line to line.
 */
const ROUNDS = [
  { endMm: 0.15, meanMm: 0.03, allowsUnknown: true, leastSpots: 2, mostHops: 0 },
  { endMm: 0.15, meanMm: 0.03, allowsUnknown: true, leastSpots: 2, mostHops: 2 },
  { endMm: 0.8, meanMm: 0.1, allowsUnknown: false, leastSpots: 12, mostHops: 2 },
];
/** A sliver path matches a fragment from this value of the chord match on. */
const LEAST_MATCH = 0;
const LEAST_LENGTH_MM = 0.01;
const MOST_UNEQUAL_RADII = 0.25;
const MOST_UNEQUAL_REACH_MM = 1;
/** A match must be this new in one view at least. In the other, vessels may overlap. */
const LEAST_FRESH = 0.7;
/** The search starts, and starts again, from so many pairs of furcations. */
const STARTS = 12;
/** A start whose vessel is a mm wider counts as this much nearer to an artery's origin. */
const MM_PER_RADIUS_MM = 15;

/** A point of the paper's match space: CR(h, h1, h2). Only the validated ones are kept. */
export interface Correspondence {
  /** Of the proto-graph. None is the null element: a vessel that the catalogue lacks. */
  fragments: readonly number[];
  paths: Both<readonly Spot[]>;
  course: Course;
}

/** The paper's current node. */
interface Stand {
  nodes: Both<number>;
  furcation: number | null;
}

interface Offer {
  paths: Both<readonly number[]>;
  pairing: Pairing;
  hypothesis: Hypothesis | null;
  worth: number;
}

type Round = (typeof ROUNDS)[number];
type Expect = (position: Vec3, furcation: number | null) => Hypothesis[];

/** Walks the proto-graph breadth first, and finds each fragment in both α-graphs (section 3.2). */
export function searchMatchSpace(
  graphs: Both<AlphaGraph>,
  expect: Expect,
  origins: readonly Vec3[],
): Correspondence[] {
  const matches: Correspondence[] = [];
  const freshness = ({ paths }: Offer): number[] =>
    paths.map(
      (path, view) =>
        path.slice(1).filter((spot) => !graphs[view].used[spot]).length / (path.length - 1),
    );
  const reached: Stand[] = [];
  for (const round of ROUNDS) {
    const seen = new Set<string>();
    for (const start of [...reached, ...startsOf(graphs, origins, round)]) {
      const queue = [start];
      for (const stand of queue) {
        if (seen.has(stand.nodes.join())) continue;
        seen.add(stand.nodes.join());
        const offers = offersAt(graphs, stand, expect, round);
        const worthOf = (offer: Offer): number => offer.worth + Math.min(...freshness(offer));
        for (;;) {
          const best = offers
            .filter((offer) => Math.max(...freshness(offer)) >= LEAST_FRESH)
            .sort((a, b) => worthOf(b) - worthOf(a))
            .at(0);
          if (!best) break;
          const { paths, pairing, hypothesis } = best;
          paths.forEach((path, view) => markUsed(graphs[view], path));
          const fragments = hypothesis?.fragments ?? [];
          const course = courseOf(graphs, pairing);
          // A step from one line onto the next is no vessel, and has no direction.
          if (course.some((point) => distance(point, course[0]) > LEAST_LENGTH_MM))
            matches.push({ fragments, paths: spotsOf(graphs, paths), course });
          const next = { nodes: endsOf(paths), furcation: hypothesis?.to ?? null };
          queue.push(next);
          reached.push(next);
        }
      }
    }
  }
  return matches;
}

/** With the first spot of the path's own line, which a path that starts at a furcation leaves out. */
function markUsed({ spots, nodes, used }: AlphaGraph, path: readonly number[]): void {
  const starts = [path[0], ...(nodes.get(path[0])?.meets ?? [])];
  for (const spot of [
    ...starts.filter((at) => spots[at].line === spots[path[1]].line),
    ...path.slice(1),
  ])
    used[spot] = 1;
}

const endsOf = ([a, b]: Both<readonly number[]>): Both<number> => [
  a[a.length - 1],
  b[b.length - 1],
];

const spotsOf = (graphs: Both<AlphaGraph>, [a, b]: Both<readonly number[]>): Both<Spot[]> => [
  a.map((spot) => graphs[0].spots[spot]),
  b.map((spot) => graphs[1].spots[spot]),
];

/** In place of the paper's manual start: wide furcations in one epipolar plane, near an origin. */
function startsOf(graphs: Both<AlphaGraph>, origins: readonly Vec3[], { endMm }: Round): Stand[] {
  const [first, second] = graphs.map(({ nodes }) =>
    [...nodes].flatMap(([at, { kind }]) => (kind === 'furcation' ? at : [])),
  );
  return first
    .flatMap((a) =>
      second.flatMap((b) => {
        const pair = [graphs[0].spots[a], graphs[1].spots[b]] as const;
        const position =
          Math.abs(pair[0].levelMm - pair[1].levelMm) < endMm && pointOf(graphs, pair);
        if (!position) return [];
        const awayMm = Math.min(...origins.map((origin) => distance(origin, position)));
        const cost = awayMm - MM_PER_RADIUS_MM * Math.min(pair[0].radiusMm, pair[1].radiusMm);
        return { nodes: [a, b] as const, furcation: null, cost };
      }),
    )
    .sort((a, b) => a.cost - b.cost)
    .slice(0, STARTS);
}

/** Each pair of sliver paths that can be one vessel, with the fragment that it matches best. */
function offersAt(
  graphs: Both<AlphaGraph>,
  { nodes, furcation }: Stand,
  expect: Expect,
  round: Round,
): Offer[] {
  const position = pointOf(graphs, [graphs[0].spots[nodes[0]], graphs[1].spots[nodes[1]]]);
  const isOpen = graphs.some((graph, view) =>
    sliversFrom(graph, nodes[view]).some(([, spot]) => !graph.used[spot]),
  );
  if (!position || !isOpen) return [];
  const offers = new Map<string, Offer>();
  for (const hypothesis of [
    ...(round.allowsUnknown ? [null] : []),
    ...expect(position, furcation),
  ]) {
    const [inFirst, inSecond] = graphs.map((graph, view) =>
      beamSearch(
        graph,
        nodes[view],
        hypothesis && {
          from: graph.spots[nodes[view]],
          to: project(graph.view, add(position, hypothesis.chord)),
          tolerancePx: hypothesis.toleranceMm / graph.mmPerPixel,
        },
        round.mostHops,
      ).filter(({ match }) => match >= LEAST_MATCH),
    );
    for (const a of inFirst) {
      for (const b of inSecond) {
        const offer = offerFor(graphs, [a, b], hypothesis, round);
        const key = offer && endsOf(offer.paths).join();
        if (offer && key && offer.worth > (offers.get(key)?.worth ?? -Infinity))
          offers.set(key, offer);
      }
    }
  }
  // A path through a furcation that both views show is two fragments, of which the first comes first.
  const all = [...offers.values()];
  const startsWith = (long: Offer, short: Offer): boolean =>
    long !== short &&
    short.paths.every((path, view) => path.every((spot, at) => long.paths[view][at] === spot));
  return all.filter((offer) => !all.some((other) => startsWith(offer, other)));
}

function offerFor(
  graphs: Both<AlphaGraph>,
  [a, b]: Both<SliverPath>,
  hypothesis: Hypothesis | null,
  round: Round,
): Offer | null {
  const paths = [a.spots, b.spots] as const;
  const [endA, endB] = endsOf(paths);
  const endMm = Math.abs(graphs[0].spots[endA].levelMm - graphs[1].spots[endB].levelMm);
  if (endMm > round.endMm || Math.max(a.spots.length, b.spots.length) < round.leastSpots)
    return null;
  const spots = spotsOf(graphs, paths);
  const [top, bottom] = [Math.max, Math.min].map((pick) =>
    spots.map((path) => pick(...path.map(({ levelMm }) => levelMm))),
  );
  // Both must reach the same planes, which is quicker to see than the pairing.
  if ([top, bottom].some(([inA, inB]) => Math.abs(inA - inB) > MOST_UNEQUAL_REACH_MM)) return null;
  const pairing = pairSpots(...spots);
  if (pairing.gapMm > round.meanMm || pairing.unequal > MOST_UNEQUAL_RADII) return null;
  const misses =
    endMm / round.endMm + pairing.gapMm / round.meanMm + pairing.unequal / MOST_UNEQUAL_RADII;
  return {
    paths,
    pairing,
    hypothesis,
    worth: (a.match + b.match) / 4 - a.cost - b.cost - 2 * misses,
  };
}

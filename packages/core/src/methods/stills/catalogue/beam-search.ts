import { between, pixelDistance, type Pixel } from '../../../geometry';
import { clamp } from '../../../image';
import { endsLine, sliversFrom, type AlphaGraph } from './alpha-graph';
import { BEAM_SEARCH } from '../tuning';

/** A generalised fragment as one view shows it. */
export interface Chord {
  from: Pixel;
  to: Pixel;
  /** The paper's r. */
  tolerancePx: number;
}

export interface SliverPath {
  spots: number[];
  /** How well it matches the chord, up to 2. */
  match: number;
  cost: number;
}

interface Partial extends SliverPath {
  hops: number;
  shared: number;
  /** The paper's F1, as a share of the chord. */
  along: number;
}

/**
 * Section 3.3, with the two cases the right way round and the length factor kept above 0. `from` is
 * the point that the match has reached on the chord.
 */
export function chordMatch(start: Pixel, end: Pixel, { from, to, tolerancePx }: Chord): number {
  const [sliverPx, chordPx] = [pixelDistance(start, end), pixelDistance(from, to)];
  const product = (end.x - start.x) * (to.x - from.x) + (end.y - start.y) * (to.y - from.y);
  const ratio = sliverPx / (chordPx || Number.EPSILON);
  const lengthFactor = ratio <= 1 ? ratio : Math.max(0, 2 - ratio);
  const cosine = product && product / (sliverPx * chordPx);
  return lengthFactor * cosine + 1 - pixelDistance(from, start) / tolerancePx;
}

/**
 * The likeliest sliver paths from a node to a furcation. A hop is a change of line on the way; with
 * none allowed, a path is one whole line.
 */
export function beamSearch(
  graph: AlphaGraph,
  node: number,
  chord: Chord | null,
  mostHops: number,
): SliverPath[] {
  const found: SliverPath[] = [];
  let beam: Partial[] = [{ spots: [node], match: 0, cost: 0, hops: 0, shared: 0, along: 0 }];
  while (beam.length) {
    beam = beam
      .flatMap((path) =>
        sliversFrom(graph, path.spots[path.spots.length - 1])
          .filter(([start]) => mostHops || path.spots.length > 1 || endsLine(graph, start))
          .flatMap((sliver) => extended(graph, path, sliver, chord) ?? []),
      )
      .filter(({ hops }) => hops <= mostHops)
      .sort((a, b) => b.match - b.cost - (a.match - a.cost) || a.hops - b.hops)
      .filter((path, rank) => rank < BEAM_SEARCH.beamWidth || !path.hops);
    for (const { spots, match, cost } of beam) {
      const end = spots[spots.length - 1];
      if (graph.nodes.get(end)?.kind !== 'furcation' || !(mostHops || endsLine(graph, end)))
        continue;
      const short = chord ? pixelDistance(graph.spots[end], chord.to) / chord.tolerancePx : 0;
      found.push({ spots, cost, match: match - short });
    }
  }
  return found;
}

function extended(
  { spots, nodes, used, mmPerPixel }: AlphaGraph,
  path: Partial,
  sliver: readonly number[],
  chord: Chord | null,
): Partial | null {
  const [last, next] = [path.spots[path.spots.length - 1], sliver.slice(1)];
  const isFirst = path.spots.length === 1;
  const isHop = sliver[0] !== last;
  const hops = path.hops + Number(isHop && !isFirst);
  const isTooLong = path.spots.length + next.length > BEAM_SEARCH.longestMm;
  const shared = next.reduce((sum, spot) => sum + used[spot], path.shared);
  const turnsBack = [next[0], next[next.length - 1]].some((spot) => path.spots.includes(spot));
  if (shared > BEAM_SEARCH.mostShared || isTooLong || turnsBack) return null;
  const [start, end] = [spots[sliver[0]], spots[next[next.length - 1]]];
  const cost =
    path.cost +
    BEAM_SEARCH.hopCost.perMm * pixelDistance(start, spots[last]) * mmPerPixel +
    (isHop && nodes.get(last)?.kind === 'crossing' ? BEAM_SEARCH.hopCost.crossing : 0);
  const longer = { ...path, spots: [...path.spots, ...next], cost, hops, shared };
  if (!chord) return longer;
  const { from, to, tolerancePx } = chord;
  const ahead = (end.x - from.x) * (to.x - from.x) + (end.y - from.y) * (to.y - from.y);
  const along = clamp(ahead / (pixelDistance(from, to) ** 2 || 1), path.along, 1);
  if (pixelDistance(end, between(from, to, along)) > BEAM_SEARCH.mostStray * tolerancePx)
    return null;
  // The slivers' matches are weighted by their lengths.
  const weight = next.length / (longer.spots.length - 1);
  const match = chordMatch(start, end, { ...chord, from: between(from, to, path.along) });
  return { ...longer, along, match: path.match + weight * (match - path.match) };
}

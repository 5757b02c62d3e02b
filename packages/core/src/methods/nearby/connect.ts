import { distance, PointIndex, pointsBetween } from '../../geometry';
import { median } from '../../math';
import {
  linkBothWays,
  ownersOf,
  pruned,
  reverse,
  wayUp,
  type Link,
  type VesselGraph,
} from '../../vessel';
import { endsOf, gapToSide } from './gaps';
import { unseenAt, type Bead, type Strand } from './strand';
import { CONNECT, BEAD_SPACING_MM } from './tuning';

/** All that hangs together. */
export type Piece = VesselGraph<Bead>;

/**
 * Links each end to the side of a strand that it points at. Tubes that only cross in the frames
 * lie at different depths, and stay apart. Each piece is rooted at its widest end.
 */
export function connect(strands: readonly Strand[]): Piece[] {
  const forest = linkBothWays(strands, offerLinks(strands), beadsBetween);
  for (const root of forest.roots()) {
    const ways = forest.waysFromEnds(root).sort((a, b) => b.length - a.length);
    if (ways.length < 3) continue;
    reverse(wayUp(ways[0][0]));
    for (const way of ways.slice(1).filter(({ length }) => length <= CONNECT.spurBeads + 1)) {
      const isFork = (forest.children().get(way[way.length - 1])?.length ?? 0) > 1;
      if (isFork) forest.remove(new Set(way.slice(0, -1)));
    }
  }
  const widthOf = (way: Strand): number =>
    median(way.slice(0, CONNECT.widthBeads).map(({ radiusMm }) => radiusMm));
  for (const root of forest.roots()) {
    const ways = forest.waysFromEnds(root).sort((a, b) => widthOf(b) - widthOf(a));
    const isEven = ways.length === 2 && widthOf(ways[0]) < CONNECT.evenRatio * widthOf(ways[1]);
    if (isEven) ways.sort(([a], [b]) => a.position[2] - b.position[2]);
    if (ways.length) reverse(wayUp(ways[0][0]));
  }
  const graph = forest.toGraph();
  return graph.nodes.flatMap(({ parent }, root) =>
    parent < 0 ? pruned(graph, (node, at) => node.parent >= 0 || at === root) : [],
  );
}

/** No frame shows a link, so it must not look as sure as the strands that it joins. */
function beadsBetween(a: Bead, b: Bead): Bead[] {
  const steps = Math.ceil(distance(a.position, b.position) / BEAD_SPACING_MM);
  return pointsBetween(a.position, b.position, steps).map((position) =>
    unseenAt(a.radiusMm < b.radiusMm ? a : b, position),
  );
}

/** Each end has one link at most, and so has each pair of strands. */
function offerLinks(strands: readonly Strand[]): Link[] {
  const [beads, owners] = [strands.flat(), ownersOf(strands)];
  const taken = new Set<number | string>();
  const isFirst = ({ from, to }: Link): boolean => {
    const pair = [owners[from], owners[to]].sort().join();
    return !taken.has(from) && !taken.has(pair) && taken.add(from).add(pair).size > 0;
  };
  if (strands.length < 2) return [];
  const index = PointIndex.of(beads, CONNECT.link.longestMm / 2);
  return strands
    .flatMap((strand, owner) =>
      endsOf(strand).flatMap((end, side) => {
        const from = owners.indexOf(owner) + side * (strand.length - 1);
        return index
          .near(end.position, CONNECT.link.longestMm)
          .filter((to) => owners[to] !== owner)
          .map((to) => {
            const { cost } = gapToSide(end, beads[to], CONNECT.link.longestMm);
            return { from, to, cost: cost + distance(end.position, beads[to].position) };
          });
      }),
    )
    .filter(({ cost }) => cost < CONNECT.link.mostCost)
    .sort((a, b) => a.cost - b.cost)
    .filter(isFirst)
    .map((link) => ({ ...link, chance: 1 - link.cost / (2 * CONNECT.link.mostCost) }));
}

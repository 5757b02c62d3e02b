import { distance } from '../../geometry';
import { median } from '../../image';
import { PointIndex } from '../flow/point-index';
import { endsOf, gapToSide } from './gaps';
import type { Bead, Strand } from './strand';

/** A fork hides a branch for up to this length, and a link may cost this much. */
const LINK = { longestMm: 8, mostCost: 20 };
/** An end that sticks out of a joint by fewer beads than this is the overlap of two strands. */
const SPUR_BEADS = 5;
/** An end's width is read over this many beads. */
const WIDTH_BEADS = 20;

export interface Branching {
  bead: Bead;
  /** The index of the one before it in its piece; -1 at the root. */
  parent: number;
}

/** All that hangs together, parents first. */
export type Piece = Branching[];

/**
 * Links each end to the side of a strand that it points at. Tubes that only cross in the frames
 * lie at different depths, and stay apart. Each piece is rooted at its widest end.
 */
export function connect(strands: readonly Strand[]): Piece[] {
  const beads = strands.flat();
  const owners = strands.flatMap((strand, owner) => strand.map(() => owner));
  const neighbours = beads.map((_, at) => [at - 1, at + 1].filter((n) => owners[n] === owners[at]));
  let groups = strands.map((_, owner) => owner);
  const linked = new Set<number>();
  for (const { from, to } of offerLinks(strands, beads, owners)) {
    const [a, b] = [groups[owners[from]], groups[owners[to]]];
    if (a === b || linked.has(from)) continue;
    groups = groups.map((group) => (group === b ? a : group));
    linked.add(from);
    neighbours[from].push(to);
    neighbours[to].push(from);
  }

  const wayFrom = (tip: number, most: number): number[] => {
    const way = [tip, neighbours[tip][0]];
    while (way.length < most && neighbours[way[way.length - 1]].length === 2) {
      way.push(...neighbours[way[way.length - 1]].filter((n) => n !== way[way.length - 2]));
    }
    return way;
  };
  const tips = (): number[] => [...beads.keys()].filter((at) => neighbours[at].length === 1);
  for (const tip of tips()) {
    const [fork, ...spur] = wayFrom(tip, SPUR_BEADS + 1).reverse();
    if (neighbours[fork].length < 3) continue;
    neighbours[fork] = neighbours[fork].filter((n) => n !== spur[0]);
    for (const at of spur) neighbours[at] = [];
  }

  const widthOf = (tip: number): number =>
    median(wayFrom(tip, WIDTH_BEADS).map((at) => beads[at].radiusMm));
  const widestFirst = tips().sort((a, b) => widthOf(b) - widthOf(a));
  return [...new Set(groups)].flatMap((group) => {
    const root = widestFirst.find((tip) => groups[owners[tip]] === group);
    if (root === undefined) return [];
    const piece: Piece = [];
    const open = [{ at: root, from: -1, parent: -1 }];
    for (let next = open.pop(); next; next = open.pop()) {
      const { at, from } = next;
      const parent = piece.push({ bead: beads[at], parent: next.parent }) - 1;
      for (const to of neighbours[at]) if (to !== from) open.push({ at: to, from: at, parent });
    }
    return [piece];
  });
}

function offerLinks(
  strands: readonly Strand[],
  beads: readonly Bead[],
  owners: readonly number[],
): { from: number; to: number; cost: number }[] {
  if (strands.length < 2) return [];
  const index = PointIndex.of(beads, LINK.longestMm / 2);
  return strands
    .flatMap((strand, owner) =>
      endsOf(strand).flatMap((end, side) => {
        const from = owners.indexOf(owner) + side * (strand.length - 1);
        return index
          .near(end.position, LINK.longestMm)
          .filter((to) => owners[to] !== owner)
          .map((to) => {
            const { cost } = gapToSide(end, beads[to], LINK.longestMm);
            return { from, to, cost: cost + distance(end.position, beads[to].position) };
          });
      }),
    )
    .filter(({ cost }) => cost < LINK.mostCost)
    .sort((a, b) => a.cost - b.cost);
}

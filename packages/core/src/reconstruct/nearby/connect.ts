import { PointIndex, addScaled, distance, subtract } from '../../geometry';
import { median } from '../../image';
import { endsOf, gapToSide } from './gaps';
import { BEAD_SPACING_MM, unseenAt, type Bead, type Strand } from './strand';

/** A fork hides a branch for up to this length, and a link may cost this much. */
const LINK = { longestMm: 8, mostCost: 20 };
/** An end that sticks out of a joint by fewer beads than this is the overlap of two strands. */
const SPUR_BEADS = 5;
/** An end's width is read over this many beads. */
const WIDTH_BEADS = 20;
/** A lone tube whose ends differ by less is a catheter, which comes from the feet. */
const EVEN_RATIO = 1.1;

export interface Branching {
  bead: Bead;
  /** The index of the one before it in its piece; -1 at the root. */
  parent: number;
  /** Set where it starts a link from one strand to another: the chance that the link is right. */
  linkChance?: number;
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
  const linkCosts = new Map<number, number>();
  for (const { from, to, cost } of offerLinks(strands, beads, owners)) {
    const [a, b] = [groups[owners[from]], groups[owners[to]]];
    if (a === b || linkCosts.has(from)) continue;
    groups = groups.map((group) => (group === b ? a : group));
    linkCosts.set(from, cost);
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
    const own = widestFirst.filter((tip) => groups[owners[tip]] === group);
    if (!own.length) return [];
    const isEven = own.length === 2 && widthOf(own[0]) < EVEN_RATIO * widthOf(own[1]);
    const [root] = isEven ? own.sort((a, b) => beads[a].position[2] - beads[b].position[2]) : own;
    const piece: Piece = [];
    const open = [{ at: root, from: -1, parent: -1 }];
    for (let next = open.pop(); next; next = open.pop()) {
      const { at, from } = next;
      const isLink = from >= 0 && owners[from] !== owners[at];
      const cost = Math.max(linkCosts.get(at) ?? 0, linkCosts.get(from) ?? 0);
      let { parent } = next;
      [...(isLink ? beadsBetween(beads[from], beads[at]) : []), beads[at]].forEach((bead, step) => {
        const doubt = isLink && step === 0 && { linkChance: 1 - cost / (2 * LINK.mostCost) };
        parent = piece.push({ bead, parent, ...doubt }) - 1;
      });
      for (const to of neighbours[at]) if (to !== from) open.push({ at: to, from: at, parent });
    }
    return [piece];
  });
}

/** No frame shows a link, so it must not look as sure as the strands that it joins. */
function beadsBetween(a: Bead, b: Bead): Bead[] {
  const steps = Math.ceil(distance(a.position, b.position) / BEAD_SPACING_MM);
  return Array.from({ length: Math.max(0, steps - 1) }, (_, step) =>
    unseenAt(
      a.radiusMm < b.radiusMm ? a : b,
      addScaled(a.position, subtract(b.position, a.position), (step + 1) / steps),
    ),
  );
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

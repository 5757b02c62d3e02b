import { addScaled, distance, PointIndex, subtract } from '../../geometry';
import { median } from '../../math';
import { Pieces } from '../../vessel';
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
  const pieces = new Pieces(strands);
  const { points: beads, owners, neighbours } = pieces;
  const links = pieces.link(offerLinks(strands, beads, owners), ({ from }, made) =>
    made.every((link) => link.from !== from),
  );
  const linkCosts = new Map(links.map(({ from, cost }) => [from, cost]));

  for (const tip of pieces.tips()) {
    const [fork, ...spur] = pieces.wayFrom(tip, SPUR_BEADS + 1).reverse();
    if (neighbours[fork].length < 3) continue;
    neighbours[fork] = neighbours[fork].filter((n) => n !== spur[0]);
    for (const at of spur) neighbours[at] = [];
  }

  const widthOf = (tip: number): number =>
    median(pieces.wayFrom(tip, WIDTH_BEADS).map((at) => beads[at].radiusMm));
  const widestFirst = pieces.tips().sort((a, b) => widthOf(b) - widthOf(a));
  return pieces.all().flatMap((members) => {
    const own = widestFirst.filter((tip) => pieces.pieceAt(tip) === members);
    if (!own.length) return [];
    const isEven = own.length === 2 && widthOf(own[0]) < EVEN_RATIO * widthOf(own[1]);
    const [root] = isEven ? own.sort((a, b) => beads[a].position[2] - beads[b].position[2]) : own;
    const piece: Piece = [];
    pieces.walk(root, ({ at, from, isBridge }, first) => {
      const cost = Math.max(linkCosts.get(at) ?? 0, linkCosts.get(from) ?? 0);
      const added = [...(isBridge ? beadsBetween(beads[from], beads[at]) : []), beads[at]];
      return added.reduce((parent, bead, step) => {
        const doubt = isBridge && step === 0 && { linkChance: 1 - cost / (2 * LINK.mostCost) };
        return piece.push({ bead, parent, ...doubt }) - 1;
      }, first);
    });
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

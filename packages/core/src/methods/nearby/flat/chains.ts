import { pixelDistance, type Pixel } from '../../../geometry';
import { median } from '../../../math';
import { direction, indexPixels } from '../../../trace';
import type { Crest } from './crests';
import { CHAINS } from '../tuning';

/** The strongest crest within each Gap, linked to its nearest neighbours along the tube. */
export function linkCrests(crests: readonly Crest[]): Crest[][] {
  const sorted = crests.toSorted((a, b) => b.strength - a.strength);
  const index = indexPixels(sorted);
  const isTaken = new Uint8Array(sorted.length);
  const take = ({ x, y }: Pixel): void => {
    for (const near of index.within(x, y, CHAINS.gapPx)) isTaken[near] = 1;
  };
  const follow = (seed: Crest, sign: number): Crest[] => {
    const chain: Crest[] = [];
    for (let last = facing(seed, { x: sign * seed.normal.x, y: sign * seed.normal.y }); ;) {
      const near = index
        .within(last.x, last.y, CHAINS.cutGaps * CHAINS.gapPx)
        .filter((at) => !isTaken[at]);
      const costs = near.map((at) => stepCost(last, sorted[at]));
      const least = Math.min(...costs);
      if (least === Infinity) return chain;
      last = facing(sorted[near[costs.indexOf(least)]], last.normal);
      take(last);
      chain.push(last);
    }
  };
  const chains: Crest[][] = [];
  sorted.forEach((seed, at) => {
    if (isTaken[at]) return;
    take(seed);
    const behind = follow(seed, -1).map(flipped).reverse();
    const chain = [...behind, seed, ...follow(seed, 1)];
    if (chain.length >= CHAINS.leastCrests) chains.push(chain);
  });
  return chains;
}

function flipped(crest: Crest): Crest {
  return { ...crest, normal: { x: -crest.normal.x, y: -crest.normal.y }, lean: -crest.lean };
}

function facing(crest: Crest, normal: Pixel): Crest {
  return crest.normal.x * normal.x + crest.normal.y * normal.y < 0 ? flipped(crest) : crest;
}

/** Ahead is a quarter turn from the normal, as in `normalsOf`. */
function stepCost(from: Crest, to: Crest): number {
  const { x: nx, y: ny } = from.normal;
  const aheadPx = (to.x - from.x) * ny - (to.y - from.y) * nx;
  const asidePx = Math.abs((to.x - from.x) * nx + (to.y - from.y) * ny);
  const isNext =
    aheadPx > asidePx &&
    asidePx < CHAINS.aside.px + CHAINS.aside.perPx * aheadPx &&
    Math.abs(to.normal.x * nx + to.normal.y * ny) > CHAINS.alike.cosine &&
    Math.abs(Math.log(to.radiusPx / from.radiusPx)) < Math.log(CHAINS.alike.radiusRatio);
  return isNext ? aheadPx + 2 * asidePx : Infinity;
}

/** The paper's beta: ends this far apart are rejoined, which spans a crossing at 30 degrees. */
const rejoinPx = (radiusPx: number): number => 12 + 6 * radiusPx;

type Sized = Pixel & { radiusPx: number };

/** Joins pieces end to end across crossings and faint stretches, the straightest first. */
export function rejoin<Point extends Sized>(pieces: readonly Point[][]): Point[][] {
  // Piece p has the ends 2p and 2p + 1, so `end ^ 1` is a piece's other end.
  const ends = pieces.flatMap((piece) => [endOf(piece), endOf(piece.toReversed())]);
  const index = indexPixels(ends);
  const offers = ends.flatMap((a, from) =>
    index
      .within(a.x, a.y, rejoinPx(a.radiusPx))
      .filter((to) => to >> 1 > from >> 1)
      .map((to) => ({ from, to, cost: rejoinCost(a, ends[to]) }))
      .filter(({ cost }) => cost < CHAINS.rejoinCost.most),
  );
  return chainsOf(pieces.length, offers).map((chain) =>
    chain.flatMap((end) => (end % 2 ? pieces[end >> 1].toReversed() : pieces[end >> 1])),
  );
}

/** Accepts the cheapest offers that close no ring. Each chain lists the ends that it enters by. */
export function chainsOf(
  pieceCount: number,
  offers: readonly { from: number; to: number; cost: number }[],
): number[][] {
  const partner = new Int32Array(2 * pieceCount).fill(-1);
  const farEnd = partner.map((_, end) => end ^ 1);
  for (const { from, to } of offers.toSorted((a, b) => a.cost - b.cost)) {
    if (partner[from] >= 0 || partner[to] >= 0 || farEnd[from] === to) continue;
    [partner[from], partner[to]] = [to, from];
    const [first, last] = [farEnd[from], farEnd[to]];
    [farEnd[first], farEnd[last]] = [last, first];
  }
  return [...partner.keys()]
    .filter((start) => partner[start] < 0 && farEnd[start] > start)
    .map((start) => {
      const chain: number[] = [];
      for (let end = start; end >= 0; end = partner[end ^ 1]) chain.push(end);
      return chain;
    });
}

function endOf(points: readonly Sized[]): Sized & { outward: Pixel } {
  const tip = points.slice(0, CHAINS.endPoints);
  const radiusPx = median(points.slice(0, 2 * CHAINS.endPoints).map((point) => point.radiusPx));
  return { x: tip[0].x, y: tip[0].y, radiusPx, outward: direction(tip[tip.length - 1], tip[0]) };
}

function rejoinCost(a: ReturnType<typeof endOf>, b: typeof a): number {
  const turn = (p: Pixel, q: Pixel): number =>
    Math.abs(Math.atan2(p.x * q.y - p.y * q.x, p.x * q.x + p.y * q.y));
  const gapPx = pixelDistance(a, b);
  return (
    turn(a.outward, direction(a, b)) +
    turn(b.outward, direction(b, a)) +
    (CHAINS.rejoinCost.gap * gapPx) / rejoinPx(Math.min(a.radiusPx, b.radiusPx)) +
    CHAINS.rejoinCost.radiusRatio * Math.abs(Math.log(a.radiusPx / b.radiusPx))
  );
}

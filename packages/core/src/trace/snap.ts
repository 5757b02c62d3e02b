import { between, pixelDistance, type ImageSize, type Pixel } from '../geometry';
import { median } from '../math';
import type { Ridges } from './detect/ridges';
import type { Track } from './detect/tracks';
import { forEachNearTrack } from './disc';

/** What it costs to cross each pixel. */
export interface CostMap extends ImageSize {
  costs: Uint8Array;
}

const COST = { densestCrest: 4, faintestCrest: 40, wallPerCrest: 3, outside: 150 };
/** A crest's cost grows with this power of its faintness, so that a twig is no short cut. */
const FAINTNESS_POWER = 0.6;
/** A path may leave the vessels for this many pixels in a row, as at a fork or a patchy filling. */
const MAX_GAP_PX = 10;
/** A click is pulled onto a crest from this far outside the vessel's wall. */
const PULL_PX = 8;
/** Whole numbers in the ratio of a pixel's side to its diagonal. */
const [SIDE, DIAGONAL] = [5, 7];
const STEPS = [-1, 0, 1].flatMap((dy) =>
  [-1, 0, 1].flatMap((dx) => (dx || dy ? { dx, dy, length: dx && dy ? DIAGONAL : SIDE } : [])),
);

export function buildCostMap(size: ImageSize, { vessels, faint }: Ridges): CostMap {
  const costs = new Uint8Array(size.rows * size.columns).fill(COST.outside);
  const tracks = [...vessels, ...faint];
  const heights = tracks.map((track) => median(track.map(({ height }) => height)));
  const densest = Math.max(...heights.slice(0, Math.max(vessels.length, 1)));
  tracks.forEach((track, i) => {
    const faintness = Math.max(densest / heights[i], 1) ** FAINTNESS_POWER;
    const crestCost = Math.min(COST.densestCrest * faintness, COST.faintestCrest);
    forEachNearTrack(size, track, 0, (at, distancePx, radiusPx) => {
      const share = Math.max(0, distancePx - 0.5) / radiusPx;
      costs[at] = Math.min(costs[at], Math.ceil(crestCost * (1 + share * (COST.wallPerCrest - 1))));
    });
  });
  return { rows: size.rows, columns: size.columns, costs };
}

/** The middle of the vessel at or beside a click; null if there is none. */
export function pullOntoVessel({ vessels, faint }: Ridges, click: Pixel): Pixel | null {
  let nearest: Pixel | null = null;
  let lowest = Infinity;
  const consider = (track: Track, handicapPx: number): void =>
    track.forEach((point, i) => {
      const foot = footOnSegment(track[Math.max(i - 1, 0)], point, click);
      const distancePx = pixelDistance(foot, click);
      if (distancePx > point.radiusPx + PULL_PX) return;
      // Inside a wide vessel, its middle wins over a twig that passes nearer.
      const cost = distancePx - point.radiusPx / 2 + handicapPx;
      if (cost < lowest) [nearest, lowest] = [foot, cost];
    });
  for (const track of vessels) consider(track, 0);
  for (const track of faint) consider(track, PULL_PX / 2);
  return nearest;
}

function footOnSegment(a: Pixel, b: Pixel, pixel: Pixel): Pixel {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = ((pixel.x - a.x) * dx + (pixel.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  return between(a, b, Math.min(Math.max(share, 0), 1));
}

/** Dijkstra's search, with a bucket for each whole cost. Null if the vessels do not join the two. */
export function cheapestPath(map: CostMap, from: Pixel, to: Pixel): Pixel[] | null {
  const { rows, columns, costs } = map;
  const indexOf = ({ x, y }: Pixel): number =>
    Math.min(Math.max(Math.round(y), 0), rows - 1) * columns +
    Math.min(Math.max(Math.round(x), 0), columns - 1);
  const pixelOf = (at: number): Pixel => ({ x: at % columns, y: Math.floor(at / columns) });
  const [start, goal] = [indexOf(from), indexOf(to)];
  const totals = new Int32Array(costs.length).fill(2 ** 31 - 1);
  const previous = new Int32Array(costs.length);
  const gaps = new Uint8Array(costs.length);
  const buckets = Array.from({ length: DIAGONAL * COST.outside + 1 }, (): number[] => []);
  totals[start] = 0;
  buckets[0].push(start);

  for (let total = 0, waiting = 1; waiting > 0 && total < totals[goal]; total++) {
    const bucket = buckets[total % buckets.length];
    waiting -= bucket.length;
    for (const at of bucket) {
      if (totals[at] < total) continue;
      const { x, y } = pixelOf(at);
      for (const { dx, dy, length } of STEPS) {
        if (x + dx < 0 || x + dx >= columns || y + dy < 0 || y + dy >= rows) continue;
        const next = at + dy * columns + dx;
        const gap = costs[next] === COST.outside ? gaps[at] + 1 : 0;
        const nextTotal = total + length * costs[next];
        if (gap > MAX_GAP_PX || nextTotal >= totals[next]) continue;
        totals[next] = nextTotal;
        previous[next] = at;
        gaps[next] = gap;
        buckets[nextTotal % buckets.length].push(next);
        waiting++;
      }
    }
    bucket.length = 0;
  }
  if (totals[goal] === 2 ** 31 - 1) return null;
  const inner: Pixel[] = [];
  for (let at = goal; at !== start; at = previous[at]) if (at !== goal) inner.push(pixelOf(at));
  return [from, ...inner.reverse(), to];
}

import { type Station } from '../../../vessel';
import { pixelDistance, type Pixel } from '../../../geometry';
import { bestOf } from '../../../math';
import { distancesOf } from '../fit/stations';

/** A vessel along the flow, which goes on beyond the user's two clicks. */
export interface Course {
  knots: readonly Station[];
  /** Where the clicks lie, as distances along the knots. The same place twice asks for a width. */
  clickedMm: readonly [from: number, to: number];
}

/** A piece of centerline in an image. */
export interface Edge {
  from: Pixel;
  to: Pixel;
  radiusPx: number;
}

/** Enough to leave a long lesion that holds both clicks, and to find a healthy stretch after it. */
const BEYOND = { sections: 48, diameters: 8 };
/** A click on a wall lies within these many radii of the middle, and may miss it by some pixels more. */
const WALL = { leastRadii: 0.4, mostRadii: 1.5, missPx: 4 };
/** Clicks that lie more across a vessel than along it. */
const LEAST_SINE = Math.SQRT1_2;

/** Of the knots that lead away from a click, those that are measured too. */
export function withinReach<Item extends Station>(away: readonly Item[], stepMm: number): Item[] {
  const distancesMm = distancesOf(away);
  let reachMm = BEYOND.sections * stepMm;
  const first = away.findIndex(({ radiusMm }, at) => {
    reachMm = Math.max(reachMm, BEYOND.diameters * 2 * radiusMm);
    return distancesMm[at] > reachMm;
  });
  return away.slice(0, first < 0 ? away.length : first);
}

/** Where two clicks lie on the two walls of one vessel: its edge, and the share of the way along that. */
export function crossing<Item extends Edge>(
  edges: readonly Item[],
  clicks: readonly [Pixel, Pixel],
): { edge: Item; share: number } | null {
  const crossed = edges.flatMap((edge) => {
    const { from, to, radiusPx } = edge;
    const lengthPx = pixelDistance(from, to);
    const [dx, dy] = [(to.x - from.x) / lengthPx, (to.y - from.y) / lengthPx];
    const [along, aside] = [
      clicks.map(({ x, y }) => (x - from.x) * dx + (y - from.y) * dy),
      clicks.map(({ x, y }) => (y - from.y) * dx - (x - from.x) * dy),
    ];
    const share = (along[0] * aside[1] - along[1] * aside[0]) / (aside[1] - aside[0]) / lengthPx;
    const isOnWall = (offsetPx: number): boolean =>
      Math.abs(offsetPx) >= WALL.leastRadii * radiusPx &&
      Math.abs(offsetPx) <= WALL.mostRadii * radiusPx + WALL.missPx;
    const isCrossed =
      share >= 0 &&
      share <= 1 &&
      aside[0] * aside[1] < 0 &&
      aside.every(isOnWall) &&
      Math.abs(aside[1] - aside[0]) >= LEAST_SINE * pixelDistance(...clicks);
    const missPx = Math.hypot(...aside.map((offsetPx) => Math.abs(offsetPx) - radiusPx));
    return isCrossed ? [{ edge, share, missPx }] : [];
  });
  return crossed.length ? bestOf(crossed, ({ missPx }) => -missPx) : null;
}

import { distance } from '../geometry';
import { Forest, reverse, SURE, type ForestNode, type VesselPoint } from '../vessel';
import type { Place } from './anchor';

export type Knot = ForestNode<VesselPoint>;

/** Of two vessels near a place, one that is a second out of time counts as this much further. */
const MM_PER_S = 3;

/** The user has said that the flow runs the other way, which settles each link. */
export function turnRound(way: readonly Knot[]): void {
  const { linkChance } = way[0];
  reverse(way);
  way.forEach((knot, at) => (knot.linkChance = at ? 1 : linkChance));
}

/** A finished tree, as corrections find their places in it. */
export class EditedTree extends Forest<VesselPoint> {
  /** The knot that a place most likely means, if one is within reach of its wall or its middle. */
  nearest({ position, arrivalS }: Place, reachMm: number, among = this.knots): Knot | null {
    let best: { knot: Knot | null; offMm: number } = { knot: null, offMm: Infinity };
    for (const knot of among) {
      const withinMm = Math.max(reachMm, knot.radiusMm);
      if (Math.abs(knot.position[2] - position[2]) > withinMm) continue;
      const awayMm = distance(knot.position, position);
      const apartS = arrivalS === null || knot.arrivalS === null ? 0 : arrivalS - knot.arrivalS;
      const offMm = awayMm + MM_PER_S * Math.abs(apartS);
      if (awayMm <= withinMm && offMm < best.offMm) best = { knot, offMm };
    }
    return best.knot;
  }

  /** The same for each place of a course. Few knots lie in its box, so the rest are passed over once. */
  nearestEach(places: readonly Place[], reachMm: number): (Knot | null)[] {
    const spans = [0, 1, 2].map((axis) => places.map(({ position }) => position[axis]));
    const [low, high] = [Math.min, Math.max].map((end) => spans.map((span) => end(...span)));
    const among = this.knots.filter(({ position, radiusMm }) => {
      const withinMm = Math.max(reachMm, radiusMm);
      return position.every(
        (mm, axis) => mm >= low[axis] - withinMm && mm <= high[axis] + withinMm,
      );
    });
    return places.map((place) => this.nearest(place, reachMm, among));
  }

  /** The knots nearest to the places, and those on the tree between each and the next. */
  along(places: readonly Place[], reachMm: number): Set<Knot> {
    const found = this.nearestEach(places, reachMm).filter((knot) => knot !== null);
    const knots = new Set(found);
    found.slice(1).forEach((knot, at) => {
      const longestMm = 2 * distance(knot.position, found[at].position);
      for (const between of shortWay(knot, found[at], longestMm)) knots.add(between);
      for (const between of shortWay(found[at], knot, longestMm)) knots.add(between);
    });
    return knots;
  }

  /** A doubtful stretch that was drawn only to reach a branch goes when the branch does. */
  trim(end: Knot | null): void {
    const children = this.children();
    const gone = new Set<Knot>();
    for (
      let knot = end;
      knot && knot !== this.inlet && knot.confidence < SURE;
      knot = knot.parent
    ) {
      if (children.get(knot)?.some((child) => !gone.has(child))) break;
      gone.add(knot);
    }
    this.remove(gone);
  }
}

/** Empty unless `to` lies this little upstream of `from`. */
function shortWay(from: Knot, to: Knot, longestMm: number): Knot[] {
  const way = [];
  for (let knot = from, wayMm = 0; knot.parent && wayMm <= longestMm; knot = knot.parent) {
    way.push(knot);
    if (knot.parent === to) return way;
    wayMm += distance(knot.position, knot.parent.position);
  }
  return [];
}

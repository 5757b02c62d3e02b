import { distance } from '../geometry';
import { SURE, type VesselNode, type VesselTree } from '../vessel';
import type { Place } from './anchor';

/** A node that links to its parent itself, so that edits need no renumbering. */
export interface Knot extends Omit<VesselNode, 'parent'> {
  parent: Knot | null;
}

/** Of two vessels near a place, one that is a second out of time counts as this much further. */
const MM_PER_S = 3;

export function wayUp(knot: Knot): Knot[] {
  const way = [knot];
  for (let at = knot.parent; at; at = at.parent) way.push(at);
  return way;
}

/** Turns the flow round along a way up, so that its first knot is a root. */
export function reverse(way: readonly Knot[]): void {
  for (let at = way.length - 1; at > 0; at--) {
    way[at].parent = way[at - 1];
    way[at].linkChance = 1;
  }
  way[0].parent = null;
}

/** A tree while it is edited. */
export class Forest {
  knots: Knot[];
  inlet: Knot | undefined;

  constructor({ nodes }: VesselTree) {
    const knots = nodes.map((node): Knot => ({ ...node, parent: null }));
    nodes.forEach(({ parent }, at) => (knots[at].parent = knots[parent] ?? null));
    this.knots = knots;
    this.inlet = knots[0];
  }

  /** The knot that a place most likely means, if one is within reach of its wall or its middle. */
  nearest({ position, arrivalS }: Place, reachMm: number): Knot | null {
    let best: { knot: Knot | null; offMm: number } = { knot: null, offMm: Infinity };
    for (const knot of this.knots) {
      const withinMm = Math.max(reachMm, knot.radiusMm);
      if (Math.abs(knot.position[2] - position[2]) > withinMm) continue;
      const awayMm = distance(knot.position, position);
      const apartS = arrivalS === null || knot.arrivalS === null ? 0 : arrivalS - knot.arrivalS;
      const offMm = awayMm + MM_PER_S * Math.abs(apartS);
      if (awayMm <= withinMm && offMm < best.offMm) best = { knot, offMm };
    }
    return best.knot;
  }

  /** The knots nearest to the places, and those on the tree between each and the next. */
  along(places: readonly Place[], reachMm: number): Set<Knot> {
    const found = places.flatMap((place) => this.nearest(place, reachMm) ?? []);
    const knots = new Set(found);
    found.slice(1).forEach((knot, at) => {
      const longestMm = 2 * distance(knot.position, found[at].position);
      for (const between of shortWay(knot, found[at], longestMm)) knots.add(between);
      for (const between of shortWay(found[at], knot, longestMm)) knots.add(between);
    });
    return knots;
  }

  children(): Map<Knot | null, Knot[]> {
    const children = new Map<Knot | null, Knot[]>();
    for (const knot of this.knots) {
      const siblings = children.get(knot.parent);
      if (siblings) siblings.push(knot);
      else children.set(knot.parent, [knot]);
    }
    return children;
  }

  subtree(root: Knot, children = this.children()): Knot[] {
    const knots = [];
    for (let open = [root], knot = open.pop(); knot; knot = open.pop()) {
      knots.push(knot);
      open.push(...(children.get(knot) ?? []).toReversed());
    }
    return knots;
  }

  /** Returns the knots that this leaves without a source. */
  remove(gone: ReadonlySet<Knot>): Knot[] {
    this.knots = this.knots.filter((knot) => !gone.has(knot));
    const orphans = this.knots.filter(({ parent }) => parent && gone.has(parent));
    for (const orphan of orphans) Object.assign(orphan, { parent: null, linkChance: 0 });
    if (!this.inlet || !gone.has(this.inlet)) return orphans;
    const sizes = orphans.map((orphan) => this.subtree(orphan).length);
    this.inlet = orphans[sizes.indexOf(Math.max(...sizes))];
    return orphans.filter((orphan) => orphan !== this.inlet);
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

  toTree(): VesselTree {
    const children = this.children();
    const roots = (children.get(null) ?? []).toSorted(
      (a, b) => Number(b === this.inlet) - Number(a === this.inlet),
    );
    const ordered = roots.flatMap((root) => this.subtree(root, children));
    const indices = new Map<Knot | null, number>(ordered.map((knot, at) => [knot, at]));
    return { nodes: ordered.map((knot) => ({ ...knot, parent: indices.get(knot.parent) ?? -1 })) };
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

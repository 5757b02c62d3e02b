import type { Linked, Station, VesselGraph } from './graph';

/** A node that holds its parent itself, so that edits need no renumbering. */
export type ForestNode<Point> = Point &
  Omit<Linked, 'parent'> & { parent: ForestNode<Point> | null };

export function wayUp<Node extends { parent: Node | null }>(node: Node): Node[] {
  const way = [node];
  for (let at = node.parent; at; at = at.parent) way.push(at);
  return way;
}

/** Turns the flow round along a way up, so that its first node is a root. Each link keeps its chance. */
export function reverse<Node extends { parent: Node | null; linkChance?: number }>(
  way: readonly Node[],
): void {
  for (let at = way.length - 1; at > 0; at--) {
    way[at].parent = way[at - 1];
    way[at].linkChance = way[at - 1].linkChance;
  }
  way[0].parent = null;
  way[0].linkChance = undefined;
}

/** A vessel graph while it is linked or edited. */
export class Forest<Point extends Station> {
  knots: ForestNode<Point>[];
  inlet: ForestNode<Point> | undefined;

  /** Here a node may come before its parent. */
  constructor({ nodes }: VesselGraph<Point>) {
    const knots = nodes.map((node): ForestNode<Point> => ({ ...(node as Point), parent: null }));
    nodes.forEach(({ parent }, at) => (knots[at].parent = knots[parent] ?? null));
    this.knots = knots;
    this.inlet = knots.find(({ parent }) => !parent);
  }

  roots(): ForestNode<Point>[] {
    return this.knots.filter(({ parent }) => !parent);
  }

  children(): Map<ForestNode<Point> | null, ForestNode<Point>[]> {
    const children = new Map<ForestNode<Point> | null, ForestNode<Point>[]>();
    for (const knot of this.knots) {
      const siblings = children.get(knot.parent);
      if (siblings) siblings.push(knot);
      else children.set(knot.parent, [knot]);
    }
    return children;
  }

  subtree(root: ForestNode<Point>, children = this.children()): ForestNode<Point>[] {
    const knots = [];
    for (let open = [root], knot = open.pop(); knot; knot = open.pop()) {
      knots.push(knot);
      open.push(...(children.get(knot) ?? []).toReversed());
    }
    return knots;
  }

  /** From each end of a tree, whichever way it is rooted, up to and with the first fork or other end. */
  waysFromEnds(root: ForestNode<Point>, children = this.children()): ForestNode<Point>[][] {
    const around = (knot: ForestNode<Point>): ForestNode<Point>[] => [
      ...(knot.parent ? [knot.parent] : []),
      ...(children.get(knot) ?? []),
    ];
    return this.subtree(root, children)
      .filter((knot) => around(knot).length === 1)
      .map((end) => {
        const way = [end];
        for (let onward = around(end); onward.length === 1;) {
          way.push(onward[0]);
          onward = around(onward[0]).filter((next) => next !== way[way.length - 2]);
        }
        return way;
      });
  }

  /** Hangs a child on a parent, by way of new points. */
  join(
    parent: ForestNode<Point>,
    bridge: readonly Point[],
    child: ForestNode<Point>,
    linkChance?: number,
  ): void {
    for (const point of bridge) this.knots.push((parent = { ...point, parent, linkChance }));
    Object.assign(child, { parent, linkChance });
  }

  /** Returns the knots that this leaves without a source. */
  remove(gone: ReadonlySet<ForestNode<Point>>): ForestNode<Point>[] {
    this.knots = this.knots.filter((knot) => !gone.has(knot));
    const orphans = this.knots.filter(({ parent }) => parent && gone.has(parent));
    for (const orphan of orphans) Object.assign(orphan, { parent: null, linkChance: 0 });
    if (!this.inlet || !gone.has(this.inlet)) return orphans;
    const sizes = orphans.map((orphan) => this.subtree(orphan).length);
    this.inlet = orphans[sizes.indexOf(Math.max(...sizes))];
    return orphans.filter((orphan) => orphan !== this.inlet);
  }

  /** The inlet's tree first. With `weightOf`, the heaviest of the other trees, and of a fork's branches, comes next. */
  toGraph(weightOf?: (point: Point) => number): VesselGraph<Point> {
    const children = this.children();
    const roots = children.get(null) ?? [];
    if (weightOf) {
      const fed = new Map<ForestNode<Point> | null, number>();
      const fedBy = (knot: ForestNode<Point> | null): number => fed.get(knot) ?? 0;
      for (const knot of roots.flatMap((root) => this.subtree(root, children)).reverse()) {
        fed.set(knot, fedBy(knot) + weightOf(knot));
        fed.set(knot.parent, fedBy(knot.parent) + fedBy(knot));
      }
      for (const siblings of children.values()) siblings.sort((a, b) => fedBy(b) - fedBy(a));
    }
    roots.sort((a, b) => Number(b === this.inlet) - Number(a === this.inlet));
    const ordered = roots.flatMap((root) => this.subtree(root, children));
    const indices = new Map<ForestNode<Point> | null, number>(
      ordered.map((knot, at) => [knot, at]),
    );
    return {
      nodes: ordered.map((knot) => ({
        ...(knot as Point),
        parent: indices.get(knot.parent) ?? -1,
      })),
    };
  }
}

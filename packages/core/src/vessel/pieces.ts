/** A link that may be made, between two points of different stretches. */
export interface Bridge {
  from: number;
  to: number;
}

/** One step of a walk through linked stretches. */
export interface Visit {
  at: number;
  /** The point before it; -1 at the start. */
  from: number;
  /** Whether the step crosses from one stretch to another. */
  isBridge: boolean;
}

/**
 * Unbranched stretches, and the pieces that links join them into, for a method that knows no
 * direction of flow. Points are numbered through all the stretches.
 */
export class Pieces<Point> {
  readonly points: Point[];
  /** The stretch of each point. */
  readonly owners: number[];
  readonly neighbours: number[][];
  /** For each stretch, the stretches of its piece: one list that they all share. */
  private readonly members: number[][];

  constructor(stretches: readonly (readonly Point[])[]) {
    const owners = stretches.flatMap((stretch, owner) => stretch.map(() => owner));
    this.points = stretches.flat();
    this.owners = owners;
    this.neighbours = owners.map((owner, at) =>
      [at - 1, at + 1].filter((n) => owners[n] === owner),
    );
    this.members = stretches.map((_, owner) => [owner]);
  }

  /** Each piece, as its stretches. */
  all(): (readonly number[])[] {
    return [...new Set(this.members)];
  }

  pieceAt(point: number): readonly number[] {
    return this.members[this.owners[point]];
  }

  /**
   * Kruskal's algorithm: makes each of the `bridges`, which come cheapest first, that joins two
   * pieces and is `allowed` at that moment. Gives those that were made.
   */
  link<Link extends Bridge>(
    bridges: readonly Link[],
    allowed: (bridge: Link, made: readonly Link[]) => boolean,
  ): Link[] {
    const made: Link[] = [];
    for (const bridge of bridges) {
      const { from, to } = bridge;
      const [one, other] = [this.members[this.owners[from]], this.members[this.owners[to]]];
      if (one === other || !allowed(bridge, made)) continue;
      this.neighbours[from].push(to);
      this.neighbours[to].push(from);
      one.push(...other);
      for (const member of other) this.members[member] = one;
      made.push(bridge);
    }
    return made;
  }

  tips(): number[] {
    return [...this.points.keys()].filter((at) => this.neighbours[at].length === 1);
  }

  /** At most so many points from a tip, up to and with the first fork or tip. */
  wayFrom(tip: number, most: number): number[] {
    const way = [tip];
    for (let from = -1; way.length < most; from = way[way.length - 2]) {
      const onward = this.neighbours[way[way.length - 1]].filter((next) => next !== from);
      if (onward.length !== 1) break;
      way.push(onward[0]);
    }
    return way;
  }

  /** Goes through a piece, parents first. `visit` is given what it returned for the point before. */
  walk(root: number, visit: (step: Visit, parent: number) => number): void {
    const open = [{ at: root, from: -1, parent: -1 }];
    for (let next = open.pop(); next; next = open.pop()) {
      const { at, from } = next;
      const isBridge = from >= 0 && this.owners[from] !== this.owners[at];
      const parent = visit({ at, from, isBridge }, next.parent);
      for (const to of this.neighbours[at])
        if (to !== from) open.push({ at: to, from: at, parent });
    }
  }
}

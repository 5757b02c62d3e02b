export interface Edge {
  /** -1 makes `to` a root. */
  from: number;
  to: number;
  cost: number;
}

/** A vertex, or a cycle of groups that has been contracted into one. */
interface Group<Link> {
  incoming: { edge: Link; cost: number }[];
  members: Group<Link>[];
  within: Group<Link> | null;
  /** A short cut toward the outermost group round this one. */
  outer: Group<Link> | null;
  chosen: Link | null;
  state: 'new' | 'on the way' | 'rooted';
}

/**
 * For each vertex, the edge into it in the cheapest forest, by Chu, Liu and Edmonds. Every vertex
 * must be reachable from an edge that makes a root.
 */
export function cheapestForest<Link extends Edge>(count: number, edges: readonly Link[]): Link[] {
  const vertices = Array.from({ length: count }, () => groupOf<Link>([]));
  for (const edge of edges) vertices[edge.to].incoming.push({ edge, cost: edge.cost });
  const sourceOf = ({ from }: Link): Group<Link> | null =>
    from < 0 ? null : outermost(vertices[from]);
  const rooted: Group<Link>[] = [];
  for (const vertex of vertices) {
    const way: Group<Link>[] = [];
    let group: Group<Link> | null = outermost(vertex);
    while (group && group.state !== 'rooted') {
      if (group.state === 'on the way') {
        const cycle = groupOf(way.splice(way.lastIndexOf(group)));
        cycle.incoming = cycle.members.flatMap((member) =>
          member.incoming.splice(0).filter(({ edge }) => sourceOf(edge) !== cycle),
        );
        group = cycle;
      }
      const { edge, cost } = group.incoming.reduce((a, b) => (b.cost < a.cost ? b : a));
      for (const entry of group.incoming) entry.cost -= cost;
      group.chosen = edge;
      group.state = 'on the way';
      way.push(group);
      group = sourceOf(edge);
    }
    for (const passed of way) passed.state = 'rooted';
    rooted.push(...way);
  }
  return expand(rooted, vertices);
}

function groupOf<Link>(members: Group<Link>[]): Group<Link> {
  const group: Group<Link> = {
    incoming: [],
    members,
    within: null,
    outer: null,
    chosen: null,
    state: 'new',
  };
  for (const member of members) member.within = member.outer = group;
  return group;
}

function outermost<Link>(group: Group<Link>): Group<Link> {
  let top = group;
  while (top.outer) top = top.outer;
  if (top !== group) group.outer = top;
  return top;
}

/** An edge that enters a cycle replaces the one edge of the cycle that ends where it does. */
function expand<Link extends Edge>(open: Group<Link>[], vertices: readonly Group<Link>[]): Link[] {
  const forest = new Array<Link>(vertices.length);
  for (let group = open.pop(); group?.chosen; group = open.pop()) {
    forest[group.chosen.to] = group.chosen;
    for (
      let inner = vertices[group.chosen.to];
      inner !== group && inner.within;
      inner = inner.within
    ) {
      for (const member of inner.within.members) if (member !== inner) open.push(member);
    }
  }
  return forest;
}

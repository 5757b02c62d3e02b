import { addScaled, distance, dot, normalise, subtract } from '../../../geometry';
import { bestOf } from '../../../math';
import { SURE } from '../../../vessel';
import type { Cylinder, SectionPlane } from '../fit/stations';
import type { Scene } from '../scene';

/** A thinner branch is only clutter. As a share of its parent's radius. */
const LEAST_BRANCH = 0.4;
/** A branch is followed for this many nodes, by when it has long left its parent. */
const BRANCH_NODES = 20;
/** A branch that leaves at over 60° has no ellipse in its parent's sections. */
const LEAST_COSINE = 0.5;
/** Two ellipses are fitted together until their walls are this far apart. */
const CLEAR_MM = 1;
/** At a fork, the vessel goes on along the child that is wider over this many nodes. */
const JUDGED_NODES = 12;

/** The nodes from one to the other, along the flow; across a fork, along it for the longer part. */
export function joining({ nodes }: Scene, start: number, end: number): number[] {
  const [up, down] = [[start], [end]];
  // A node comes after its parent, so the later of the two cannot be their common ancestor.
  while (start !== end) {
    if (start > end) up.push((start = nodes[start].parent));
    else down.push((end = nodes[end].parent));
    if (start < 0 || end < 0) return [];
  }
  const route = [...up, ...down.reverse().slice(1)];
  return (up.length - down.length || route[0] - route[route.length - 1]) > 0
    ? route.reverse()
    : route;
}

/** From a node downstream, always along the widest child. */
export function follow(scene: Scene, start: number, most = Infinity): number[] {
  const route = [start];
  for (let next = scene.children[start]; next.length && route.length < most;) {
    const child = next.length === 1 ? next[0] : bestOf(next, (each) => calibreFrom(scene, each));
    route.push(child);
    next = scene.children[child];
  }
  return route;
}

/** The radii summed along the best way on, so that a short stub counts for little. */
function calibreFrom(scene: Scene, node: number, left = JUDGED_NODES): number {
  const beyond = left
    ? scene.children[node].map((child) => calibreFrom(scene, child, left - 1))
    : [];
  return scene.nodes[node].radiusMm + Math.max(0, ...beyond);
}

/** The whole tree as unbranched vessels. */
export function allRoutes(scene: Scene): number[][] {
  const taken = new Set<number>();
  return [...scene.nodes.keys()].flatMap((start) => {
    if (taken.has(start)) return [];
    const route = follow(scene, start);
    route.forEach((node) => taken.add(node));
    return [route];
  });
}

/** The stations, each with the branch that overlaps or touches it, if any. */
export function withBranches(
  scene: Scene,
  route: readonly number[],
  stations: readonly SectionPlane[],
): SectionPlane[] {
  const { nodes, children } = scene;
  const onRoute = new Set(route);
  const forked = stations.map((station) => ({ ...station }));
  for (const fork of route.slice(0, -1)) {
    for (const child of children[fork].filter((each) => !onRoute.has(each))) {
      const branch = [fork, ...follow(scene, child, BRANCH_NODES)];
      const { radiusMm, confidence } = nodes[branch[branch.length >> 1]];
      if (radiusMm < LEAST_BRANCH * nodes[fork].radiusMm || confidence < SURE) continue;
      const first = stations.indexOf(
        bestOf(stations, ({ position }) => -distance(position, nodes[fork].position)),
      );
      for (const station of forked.slice(first + 1)) {
        const cut = cutBy(station, scene, branch, radiusMm);
        if (!cut || station.branch) break;
        station.branch = cut;
      }
    }
  }
  return forked;
}

function cutBy(
  station: SectionPlane,
  { nodes }: Scene,
  branch: readonly number[],
  radiusMm: number,
): Cylinder | null {
  const points = branch.map((node) => nodes[node].position);
  const heights = points.map((point) => dot(subtract(point, station.position), station.tangent));
  const after = heights.findIndex((height) => height > 0);
  if (after < 1) return null;
  const share = heights[after - 1] / (heights[after - 1] - heights[after]);
  const position = addScaled(points[after - 1], subtract(points[after], points[after - 1]), share);
  const tangent = normalise(
    subtract(points[after + 1] ?? points[after], points[after - 2] ?? points[after - 1]),
  );
  const touches = distance(position, station.position) < station.radiusMm + radiusMm + CLEAR_MM;
  return touches && dot(tangent, station.tangent) > LEAST_COSINE
    ? { position, tangent, radiusMm }
    : null;
}

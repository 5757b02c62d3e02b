import { attachment, verdictOn, type Doubt } from '@vessel3d/core/correct';
import { distance, mmPerPixelAt, project } from '@vessel3d/core/geometry';
import type { Annotation, Correction } from '@vessel3d/core/trace';
import {
  stepLengthsMm,
  subtreeOf,
  sumsOverSubtrees,
  wayToRoot,
  type VesselModel,
  type VesselNode,
  type VesselTree,
} from '@vessel3d/core/tree';
import { PointIndex } from '../../../packages/core/src/reconstruct/flow/point-index';
import { movedOnto } from './moved-onto';

/** Two points within this distance, or within the vessel's radius, are on one vessel. */
const SAME_MM = 1.1;
const MM_PER_S = 5;
/** A vessel is recognised by so many nodes in a row, and within so many of the doubt. */
const RECOGNISED = { nodes: 6, within: 40 };
/** Across a wider gap, the user traces the vessel rather than accept a straight bridge. */
const WIDEST_BRIDGE_MM = 6;
/** A link is right if the tree goes up through the true parent this soon. */
const SPARE_NODES = 12;

export interface Answer {
  kind: 'right' | 'ghost' | 'attached' | 'traced';
  annotation: Annotation;
}

/**
 * Looks only at the doubt that it is shown: which vessel lies just beyond it, and where that one
 * truly comes from. It gives one answer, of those that the viewer offers.
 */
export class ScriptedUser {
  private readonly truth: VesselTree;

  constructor(truth: VesselTree, { tree }: VesselModel) {
    this.truth = { nodes: movedOnto(truth.nodes, PointIndex.of(tree.nodes, 2)) };
  }

  answer(doubt: Doubt, model: VesselModel, annotation: Annotation): Answer {
    const { tree } = model;
    const saying = (kind: Answer['kind'], correction: Correction): Answer => ({
      kind,
      annotation: { ...annotation, corrections: [...annotation.corrections, correction] },
    });
    const [inTruth, inTree] = [matcher(this.truth.nodes), matcher(tree.nodes)];
    const beyond = mainWayDown(tree, doubt.node).map((node) => inTruth(tree.nodes[node]));
    const recognised = beyond.findIndex((_, at) => {
      const run = beyond.slice(at, at + RECOGNISED.nodes);
      return run.length === RECOGNISED.nodes && !run.includes(-1);
    });
    if (recognised < 0) return saying('ghost', verdictOn(model, doubt.nodes, 'ghost'));

    const trueWay = wayToRoot(this.truth, beyond[recognised + RECOGNISED.nodes - 1]);
    const drawn = trueWay.map((node) => inTree(this.truth.nodes[node]));
    const fed = new Set(subtreeOf(tree, doubt.node));
    const source = drawn.findIndex((_, at) =>
      drawn.slice(at, at + RECOGNISED.nodes).every((node) => node >= 0 && !fed.has(node)),
    );
    const last = drawn.findLastIndex((node, at) => at < source && fed.has(node));
    const right = saying('right', verdictOn(model, doubt.nodes, 'confirm'));
    if (last < 0) return right;
    const [branch, parent] = [drawn[last], drawn[source]];
    const upstream = drawn[Math.min(drawn.length - 1, source + RECOGNISED.nodes - 1)];
    const way = wayToRoot(tree, branch).slice(
      0,
      2 * (source - last) + RECOGNISED.nodes + SPARE_NODES,
    );
    const isNear = (a: number, b: number): boolean =>
      distance(tree.nodes[a].position, tree.nodes[b].position) < SAME_MM + tree.nodes[b].radiusMm;
    if (way.some((node) => isNear(node, upstream))) return right;
    if (distance(tree.nodes[branch].position, tree.nodes[parent].position) < WIDEST_BRIDGE_MM)
      return saying('attached', attachment(model, branch, parent));
    const course = trueWay.slice(Math.max(0, last - RECOGNISED.nodes), source + RECOGNISED.nodes);
    return { kind: 'traced', annotation: this.tracing(course.reverse(), model, annotation) };
  }

  private tracing(course: number[], { planes }: VesselModel, annotation: Annotation): Annotation {
    const views = annotation.views.map((marked) => {
      const plane = planes.find(({ runId }) => runId === marked.runId);
      if (!plane) return marked;
      // Times are left out, since a real line's are mixed up where vessels overlap.
      const points = course.map((node) => {
        const { position, radiusMm } = this.truth.nodes[node];
        const radiusPx = radiusMm / mmPerPixelAt(plane.view, position);
        return { ...project(plane.view, position), radiusPx, arrivalS: null };
      });
      const line = { id: `user-${marked.lines.length}`, origin: 'traced' as const, points };
      return { ...marked, lines: [...marked.lines, line] };
    });
    return { ...annotation, views };
  }
}

/** Finds the node that lies on the same vessel as another tree's, or -1. */
function matcher(nodes: readonly VesselNode[]): (other: VesselNode) => number {
  const index = PointIndex.of(nodes, 3);
  return ({ position, radiusMm, arrivalS }) => {
    const offMm = (node: number): number =>
      distance(nodes[node].position, position) +
      MM_PER_S * Math.abs((nodes[node].arrivalS ?? 0) - (arrivalS ?? 0));
    const near = index.near(position, Math.max(SAME_MM, radiusMm));
    return near.length ? near.reduce((a, b) => (offMm(b) < offMm(a) ? b : a)) : -1;
  };
}

function mainWayDown(tree: VesselTree, start: number): number[] {
  const fedMm = sumsOverSubtrees(tree, stepLengthsMm(tree));
  const heirs = new Map<number, number>();
  tree.nodes.forEach(({ parent }, node) => {
    if (fedMm[node] > (fedMm[heirs.get(parent) ?? -1] ?? -1)) heirs.set(parent, node);
  });
  const way = [start];
  for (let node = heirs.get(start); node && way.length < RECOGNISED.within; node = heirs.get(node))
    way.push(node);
  return way;
}

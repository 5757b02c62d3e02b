import { choosing, verdictOn, type Doubt } from '@vessel3d/core/correct';
import { distance, PointIndex, project, type Pixel, type Vec3 } from '@vessel3d/core/geometry';
import type { Annotation, CenterlinePoint, Correction } from '@vessel3d/core/trace';
import {
  heirsOf,
  stepLengthsMm,
  subtreeOf,
  sumsOverSubtrees,
  wayToRoot,
  type VesselModel,
  type VesselNode,
  type VesselTree,
} from '@vessel3d/core/vessel';
import { movedOnto } from './moved-onto';

/** Two points within this distance, or within the vessel's radius, are on one vessel. */
const SAME_MM = 1.1;
const MM_PER_S = 5;
/** A vessel is recognised by so many nodes in a row, and within so many of the doubt. */
const RECOGNISED = { nodes: 6, within: 40 };
/** A way is wrong if it lies this far from the true one, for so many nodes in a row. */
const STRAY_MM = 1.8;
const STRAY_NODES = 4;

export interface Answer {
  kind: 'right' | 'ghost' | 'traced' | 'chosen';
  annotation: Annotation;
}

/**
 * Looks only at the doubt that it is shown: which vessel lies just beyond it, and where that one
 * truly comes from. It gives one answer, of those that the viewer offers.
 */
export class ScriptedUser {
  private readonly truth: VesselTree;

  /** `fit` measures a drawn path in a run's images, as the viewer's tools do. */
  constructor(
    truth: VesselTree,
    { tree }: VesselModel,
    private readonly fit: (runId: string, path: Pixel[]) => CenterlinePoint[],
  ) {
    this.truth = { nodes: movedOnto(truth.nodes, PointIndex.of(tree.nodes, 2)) };
  }

  /** With one click: the offered way that misses least of the true one, or else that the present one is right. */
  choose(doubt: Doubt, model: VesselModel, annotation: Annotation): Answer {
    const { tree } = model;
    const inTruth = matcher(this.truth.nodes);
    const placesUp = (node: number): Vec3[] =>
      wayToRoot(tree, node).map((at) => tree.nodes[at].position);
    const gains = doubt.choices.map(({ branch, to, via }) => {
      const onward = mainWayDown(tree, branch).slice(0, RECOGNISED.nodes);
      const trueWay = wayToRoot(this.truth, inTruth(tree.nodes[onward[onward.length - 1]]));
      const [before, after] = [placesUp(branch), [...placesUp(to), ...via]].map((way) => {
        const drawn = new PointIndex(
          [...way, ...onward.map((at) => tree.nodes[at].position)].flat(),
          3,
        );
        return trueWay.filter((at) => !drawn.near(this.truth.nodes[at].position, STRAY_MM).length)
          .length;
      });
      return before - after;
    });
    const best = Math.max(...gains);
    return best >= STRAY_NODES
      ? adder(annotation)('chosen', choosing(model, doubt.choices[gains.indexOf(best)]))
      : adder(annotation)('right', verdictOn(model, doubt.nodes, 'confirm'));
  }

  answer(doubt: Doubt, model: VesselModel, annotation: Annotation): Answer {
    const { tree } = model;
    const saying = adder(annotation);
    const [inTruth, inTree] = [matcher(this.truth.nodes), matcher(tree.nodes)];
    const right = saying('right', verdictOn(model, doubt.nodes, 'confirm'));
    const end = doubt.nodes[doubt.nodes.length - 1];
    const beyond = mainWayDown(tree, end);
    const onVessel = firstRun(beyond, (node) => inTruth(tree.nodes[node]) >= 0);
    if (onVessel < 0) return saying('ghost', verdictOn(model, doubt.nodes, 'ghost'));

    const seen = beyond[onVessel + RECOGNISED.nodes - 1];
    const trueWay = wayToRoot(this.truth, inTruth(tree.nodes[seen]));
    const drawnWay = wayToRoot(tree, seen).map((node) => tree.nodes[node]);
    const onWay = matcher(drawnWay, STRAY_MM);
    const isFollowed = (node: number): boolean => onWay(this.truth.nodes[node]) >= 0;
    const strays = firstRun(trueWay, (node) => !isFollowed(node), STRAY_NODES);
    const parting = strays > 0 ? onWay(this.truth.nodes[trueWay[strays - 1]]) : -1;
    if (parting < 0 || parting > onVessel + RECOGNISED.nodes + doubt.nodes.length) return right;

    const branch = wayToRoot(tree, seen)[parting];
    const fed = new Set(subtreeOf(tree, branch));
    const drawnAt = (node: number): number => inTree(this.truth.nodes[node]);
    const upstream = trueWay.slice(strays);
    const source = firstRun(upstream, (node) => drawnAt(node) >= 0 && !fed.has(drawnAt(node)));
    if (source < 0) return right;
    const course = trueWay.slice(
      0,
      Math.max(strays + source, doubt.nodes.length) + 2 * RECOGNISED.nodes,
    );
    return { kind: 'traced', annotation: this.tracing(course.reverse(), model, annotation) };
  }

  private tracing(course: number[], { planes }: VesselModel, annotation: Annotation): Annotation {
    const views = annotation.views.map((marked) => {
      const plane = planes.find(({ runId }) => runId === marked.runId);
      if (!plane) return marked;
      const path = course.map((node) => project(plane.view, this.truth.nodes[node].position));
      const points = this.fit(plane.runId, path);
      const line = { id: `user-${marked.lines.length}`, origin: 'traced' as const, points };
      return { ...marked, lines: [...marked.lines, line] };
    });
    return { ...annotation, views };
  }
}

const adder =
  (annotation: Annotation) =>
  (kind: Answer['kind'], correction: Correction): Answer => ({
    kind,
    annotation: { ...annotation, corrections: [...annotation.corrections, correction] },
  });

/** Finds the node that lies on the same vessel as another tree's, or -1. */
function matcher(nodes: readonly VesselNode[], reachMm = SAME_MM): (other: VesselNode) => number {
  const index = PointIndex.of(nodes, 3);
  return ({ position, radiusMm, arrivalS }) => {
    const offMm = (node: number): number =>
      distance(nodes[node].position, position) +
      MM_PER_S * Math.abs((nodes[node].arrivalS ?? 0) - (arrivalS ?? 0));
    const near = index.near(position, Math.max(reachMm, radiusMm));
    return near.length ? near.reduce((a, b) => (offMm(b) < offMm(a) ? b : a)) : -1;
  };
}

/** Where `length` items in a row first pass the test, or -1. */
function firstRun(
  items: readonly number[],
  passes: (item: number) => boolean,
  length = RECOGNISED.nodes,
): number {
  let run = 0;
  const last = items.findIndex((item) => (run = passes(item) ? run + 1 : 0) === length);
  return last < 0 ? -1 : last - length + 1;
}

function mainWayDown(tree: VesselTree, start: number): number[] {
  const heirs = heirsOf(tree, sumsOverSubtrees(tree, stepLengthsMm(tree)));
  const way = [];
  for (let node = start; node >= 0 && way.length < RECOGNISED.within; node = heirs[node])
    way.push(node);
  return way;
}

import { distance } from '../geometry';
import type { Anchor, Annotation, Correction } from '../trace';
import { wayUp, type ModelPlane, type VesselModel } from '../vessel';
import { placeOf } from './anchor';
import { adopt, attach, attachVia, CONFIRMED } from './attach';
import { followTracedLines, joinPixels } from './follow-lines';
import { EditedTree, turnRound, type Knot } from './edited-tree';
import { applyHandSet } from './hand-set';
import { giveName, knotsCalled, mendNames } from './names';

export interface Corrected {
  model: VesselModel;
  /** The corrections that fit nothing in this tree, by their index. They stay in the annotation. */
  unapplied: number[];
}

/** A new reconstruction moves a vessel by less than this. A ghost's reach must spare its neighbours. */
const REACH_MM = { vessel: 2, ghost: 0.9 };
/** An inlet this near to a vessel's end is that end. */
const END_MM = 8;

/** A reconstruction with all that the user has traced and said. It needs no images. */
export function correctModel(base: VesselModel, annotation: Annotation): Corrected {
  const { planes } = base;
  const forest = new EditedTree(base.tree);
  if (planes.length > 1 && planes[0].runId !== planes[1].runId)
    followTracedLines(forest, annotation, [planes[0], planes[1]]);
  const unapplied = [...annotation.corrections.keys()].filter(
    (at) => !apply(annotation.corrections[at], forest, planes, annotation),
  );
  const tree = forest.toGraph();
  mendNames(tree.nodes);
  applyHandSet(tree.nodes, planes, annotation);
  return { model: { ...base, tree }, unapplied };
}

function apply(
  correction: Correction,
  forest: EditedTree,
  planes: readonly ModelPlane[],
  annotation: Annotation,
): boolean {
  const knotAt = (anchor: Anchor): Knot | null => {
    const place = placeOf(planes, anchor);
    return place && forest.nearest(place, REACH_MM.vessel);
  };
  const knotsAlong = (course: readonly Anchor[]): Set<Knot> =>
    forest.along(
      course.flatMap((anchor) => placeOf(planes, anchor) ?? []),
      REACH_MM.ghost,
    );
  switch (correction.kind) {
    case 'ghost':
      return removeGhost(forest, knotsAlong(correction.course));
    case 'confirm':
      return confirm(knotsAlong(correction.course));
    case 'inlet':
      return moveInlet(forest, knotAt(correction.at));
    case 'attach': {
      const [branch, parent] = [knotAt(correction.branch), knotAt(correction.to)];
      if (!branch || !parent) return false;
      const via = correction.via
        ?.flatMap((anchor) => placeOf(planes, anchor) ?? [])
        .map(({ position }) => position);
      return via ? attachVia(forest, branch, parent, via) : attach(forest, branch, parent);
    }
    case 'name': {
      const knots = [...knotsAlong(correction.course)];
      return giveName(
        correction.beyond ? knots.flatMap((knot) => forest.subtree(knot)) : knots,
        correction.to,
      );
    }
    case 'rename':
      return giveName(knotsCalled(forest.knots, correction.from), correction.to);
    case 'same':
      return (
        placeOf(planes, correction.at) !== null &&
        joinPixels(forest, annotation, planes, correction.at)
      );
  }
}

/** A ghost that a new reconstruction no longer draws is as good as removed. */
function removeGhost(forest: EditedTree, ghost: ReadonlySet<Knot>): boolean {
  if (ghost.size === forest.knots.length) return false;
  const sources = [...ghost].flatMap(({ parent }) => (parent && !ghost.has(parent) ? parent : []));
  // Joining there again would only redraw the ghost.
  const avoided = new Set(sources.flatMap((source) => wayUp(source).slice(0, END_MM)));
  for (const orphan of forest.remove(ghost)) adopt(forest, orphan, avoided);
  return true;
}

function confirm(knots: ReadonlySet<Knot>): boolean {
  for (const knot of knots) {
    knot.confidence = Math.max(knot.confidence, CONFIRMED);
    knot.linkChance = 1;
  }
  return knots.size > 0;
}

function moveInlet(forest: EditedTree, clicked: Knot | null): boolean {
  if (!clicked) return false;
  const children = forest.children();
  const awayMm = (knot: Knot): number => distance(knot.position, clicked.position);
  const [inlet] = [wayUp(clicked).at(-1) ?? clicked, ...forest.subtree(clicked, children)]
    .filter((knot) => (!knot.parent || !children.has(knot)) && awayMm(knot) < END_MM)
    .sort((a, b) => awayMm(a) - awayMm(b))
    .concat(clicked);
  turnRound(wayUp(inlet));
  if (forest.inlet && !forest.inlet.parent) forest.inlet.linkChance = 0;
  inlet.linkChance = 1;
  forest.inlet = inlet;
  return true;
}

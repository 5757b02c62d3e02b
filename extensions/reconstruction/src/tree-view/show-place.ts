import { distance, type Vec3 } from '@vessel3d/core/geometry';
import { bestOf } from '@vessel3d/core/math';
import { TREE_VIEWPORT } from '@vessel3d/host/ohif';
import { onFilled } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { activityOf } from '../activity';
import { readingOf } from '../reading/reading-state';
import { centreOn, treeViewport } from './camera';

/** Moves the camera now, or once the 3D viewport that it brings up is there. */
export function inTreeView(open: OpenCase, move: () => void): void {
  if (treeViewport(open) || activityOf(open).getState().layout !== 'planes') return move();
  activityOf(open).setState({ layout: 'tree' });
  let isDone = false;
  onFilled(open, TREE_VIEWPORT, () => {
    if (isDone || !treeViewport(open)) return;
    isDone = true;
    // After the viewport's own first framing.
    setTimeout(move);
  });
}

export function nodeNear(open: OpenCase, place: Vec3): number | null {
  const nodes = readingOf(open).getState().shaped?.model.tree.nodes;
  return nodes?.length
    ? bestOf([...nodes.keys()], (at) => -distance(nodes[at].position, place))
    : null;
}

/** Rings it in every view, and centres the 3D one on it. */
export function showPlace(open: OpenCase, place: Vec3): void {
  readingOf(open).setState({ pointed: nodeNear(open, place) });
  inTreeView(open, () => centreOn(open, place));
}

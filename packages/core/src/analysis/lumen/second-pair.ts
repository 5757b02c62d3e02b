import { turnView } from '../../calibrate';
import {
  addScaled,
  coneCamera,
  mmPerPixelAt,
  normalise,
  subtract,
  type Vec3,
  type View,
} from '../../geometry';
import { BandMatrix, bestOf, meanOf, spreadItems } from '../../math';
import type { FloatImage } from '../../image';
import { isVein, SURE, type VesselTree } from '../../vessel';
import { findShift, type Match } from './find-shift';
import type { Cylinder } from './fit/stations';

/** A view, with its run's contrast: 0 where there is none. */
export interface ContrastView {
  view: View;
  contrast: FloatImage;
}

export interface SecondPair {
  /** Moved to where they show the tree. */
  views: View[];
  /** Of the patient, from the first injection to the second. It includes the headers' own errors. */
  shiftMm: Vec3;
  /** The second injection's density over the first's. */
  iodineShare: number;
  /** For each view: the share of the wide arteries that it shows, over the share in the first pair. */
  agreements: number[];
}

/** How far the head or the table may have moved, and how far a view is sought again once it is turned. */
const REACH_MM = { moved: 20, turned: 4 };
const ROLLS_DEG = [-3, -2, -1, 1, 2, 3];
/** A turn must match better by this share, since a single artery hardly shows one. */
const WORTH_TURNING = 1.02;
const MOST_PIECES = 200;

/** Places the views of another injection on a tree. */
export function placeSecondPair(
  tree: VesselTree,
  first: readonly ContrastView[],
  second: readonly ContrastView[],
): SecondPair {
  const pieces = widestPieces(tree);
  const middle = pieces[pieces.length >> 1].position;
  const match = (
    view: View,
    contrast: FloatImage,
    reachMm: number,
  ): Match & { view: View; moveMm: number[] } => {
    const mmPerPixel = mmPerPixelAt(view, middle);
    const found = findShift(coneCamera(view), contrast, pieces, {
      x: reachMm / mmPerPixel,
      y: reachMm / mmPerPixel,
    });
    const moveMm = [found.shift.x * mmPerPixel, found.shift.y * mmPerPixel];
    const source = addScaled(addScaled(view.source, view.right, -moveMm[0]), view.down, -moveMm[1]);
    return { ...found, moveMm, view: { ...view, source } };
  };
  const known = first.map(({ view, contrast }) => match(view, contrast, 0));
  const matches = second.map(({ view, contrast }) => {
    const moved = match(view, contrast, REACH_MM.moved);
    const turned = ROLLS_DEG.map((deg) =>
      match(turnView(moved.view, view.beam, deg), contrast, REACH_MM.turned),
    );
    const best = bestOf(turned, ({ score }) => score);
    return { ...(best.score > WORTH_TURNING * moved.score ? best : moved), moveMm: moved.moveMm };
  });
  const usual = meanOf(known.map(({ agreement }) => agreement));
  return {
    views: matches.map(({ view }) => view),
    shiftMm: shiftBehind(second.map(({ view }, at) => ({ view, moveMm: matches[at].moveMm }))),
    iodineShare:
      meanOf(matches.map(({ density }) => density)) / meanOf(known.map(({ density }) => density)),
    agreements: matches.map(({ agreement }) => agreement / usual || 0),
  };
}

/** The widest third of the sure arteries, or all of a small tree. */
function widestPieces({ nodes }: VesselTree): Cylinder[] {
  const sure = nodes.filter((node) => node.confidence >= SURE && !isVein(node));
  const chosen = (sure.length >= MOST_PIECES ? sure : nodes).toSorted(
    (a, b) => b.radiusMm - a.radiusMm,
  );
  return spreadItems(chosen.slice(0, Math.max(MOST_PIECES, chosen.length / 3)), MOST_PIECES).map(
    ({ position, radiusMm, parent }) => ({
      position,
      radiusMm,
      tangent: normalise(
        subtract(position, nodes[Math.max(0, nodes[parent]?.parent ?? 0)].position),
      ),
    }),
  );
}

function shiftBehind(moves: readonly { view: View; moveMm: readonly number[] }[]): Vec3 {
  const [matrix, right] = [new BandMatrix(3), [0, 0, 0]];
  for (const { view, moveMm } of moves) {
    [view.right, view.down].forEach((axis, way) => {
      for (let i = 0; i < 3; i++) {
        right[i] += axis[i] * moveMm[way];
        for (let j = i; j < 3; j++) matrix.add(i, j, axis[i] * axis[j] + (i === j ? 1e-4 : 0));
      }
    });
  }
  const [x, y, z] = matrix.factor().solve(right);
  return [x, y, z];
}

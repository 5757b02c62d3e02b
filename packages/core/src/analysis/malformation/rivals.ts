import {
  distance,
  levelsIn,
  mmPerPixelAt,
  pixelDistance,
  project,
  type View,
} from '../../geometry';
import { bestOf, meanOver } from '../../math';
import type { VesselNode } from '../../vessel';

/** Two nodes share an epipolar plane, and are two vessels. */
const ABREAST = { levelMm: 0.5, apartMm: 3, fewestNodes: 8 };
/** Under these the images fit as well with either artery's course in one view and the other's in the second. */
const ALIKE = { arrivalS: 0.03, logRadius: 0.3 };

/** Whether two arteries overlap in a view, and then rise side by side alike, so that two views may trade their depths. */
export function mayTradeDepths(
  own: readonly VesselNode[],
  other: readonly VesselNode[],
  views: readonly View[],
): boolean {
  const levelAt = levelsIn(views[0], views[1]);
  const [ownLevels, otherLevels] = [own, other].map((nodes) =>
    nodes.map(({ position }) => levelAt(project(views[0], position))),
  );
  const abreast = own.map((node, at) =>
    other.filter(
      ({ position }, rival) =>
        Math.abs(otherLevels[rival] - ownLevels[at]) < ABREAST.levelMm &&
        distance(position, node.position) > ABREAST.apartMm,
    ),
  );
  const delayS = (a: VesselNode, b: VesselNode): number =>
    Math.abs((a.arrivalS ?? 0) - (b.arrivalS ?? 0));
  const pairs = own.flatMap((node, at) =>
    abreast[at].length ? [[node, bestOf(abreast[at], (rival) => -delayS(node, rival))]] : [],
  );
  return (
    pairs.length > ABREAST.fewestNodes &&
    meanOver(pairs, ([a, b]) => delayS(a, b)) < ALIKE.arrivalS &&
    meanOver(pairs, ([a, b]) => Math.abs(Math.log(a.radiusMm / b.radiusMm))) < ALIKE.logRadius &&
    own.some((node, at) => abreast[at].some((rival) => overlap(node, rival, views)))
  );
}

function overlap(a: VesselNode, b: VesselNode, views: readonly View[]): boolean {
  return views.some(
    (view) =>
      pixelDistance(project(view, a.position), project(view, b.position)) *
        mmPerPixelAt(view, a.position) <
      a.radiusMm + b.radiusMm,
  );
}

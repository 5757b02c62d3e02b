import { discsBetween, type Disc } from '../../../projector';
import {
  addScaled,
  cross,
  distance,
  length,
  normalise,
  shiftedCamera,
  subtract,
  type Camera,
} from '../../../geometry';
import { bestOf, median } from '../../../math';
import {
  isVein,
  outwardShare,
  stepLengthsMm,
  sumsOverSubtrees,
  type Ellipsoid,
  type Station,
  type VesselTree,
} from '../../../vessel';
import { follow } from '../along/routes';
import { ELLIPSE, outlineOf } from '../fit/ellipse';
import type { Tube } from '../fit/fit-tube';
import { VIEW } from '../fit/profile';
import { rayMapOf } from '../fit/sight';
import { pointIn, smoothPositions, type Cylinder, type SectionPlane } from '../fit/stations';
import type { Scene } from '../scene';

/** The parent is followed this far beyond the sac, on both sides. */
const BEYOND_MM = 10;
/** A reconstruction fills a sac with short false branches. A true vessel leads this far outside it. */
const LEADS_ON_MM = 6;
/** The most that may lie between a sac's wall and its parent's. */
const MOST_GAP_MM = 2.5;
/** Of each section that only the tree places. */
const TREE_SD_MM = 0.05;

/** Whether a node's subtree goes anywhere but into the sac. */
export function leadsOnFrom(tree: VesselTree, sac: Ellipsoid): (node: number) => boolean {
  const outsideMm = sumsOverSubtrees(
    tree,
    stepLengthsMm(tree).map((mm, node) =>
      outwardShare(sac, tree.nodes[node].position) > 1.2 ? mm : 0,
    ),
  );
  return (node) => outsideMm[node] >= LEADS_ON_MM;
}

/** The nodes of the artery that a sac sits on, along the flow; null if it touches none. */
export function parentRoute(scene: Scene, sac: Ellipsoid): number[] | null {
  const { nodes } = scene;
  const shares = nodes.map(({ position }) => outwardShare(sac, position));
  const leadsOn = leadsOnFrom(scene, sac);
  const gapMm = (node: number): number =>
    distance(nodes[node].position, sac.centre) * (1 - 1 / shares[node]) - nodes[node].radiusMm;
  const near = [...nodes.keys()].filter(
    (node) => shares[node] > 1 && gapMm(node) < MOST_GAP_MM && !isVein(nodes[node]),
  );
  const onward = near.some(leadsOn) ? near.filter(leadsOn) : near;
  if (!onward.length) return null;
  const start = bestOf(
    onward,
    (node) => nodes[node].radiusMm * (1 + nodes[node].confidence) - Math.max(0, gapMm(node)),
  );
  const children = scene.children.map((all) =>
    all.some(leadsOn) ? all.filter(leadsOn) : all.filter((child) => shares[child] > 1),
  );
  const isNear = (node: number): boolean =>
    distance(nodes[node].position, sac.centre) < sac.halfLengthsMm[2] + BEYOND_MM;
  const route = follow({ ...scene, children }, start);
  const end = route.findIndex((node) => !isNear(node));
  if (end >= 0) route.length = end;
  for (let at = nodes[start].parent; at >= 0 && isNear(at); at = nodes[at].parent)
    route.unshift(at);
  return route.length > 1 ? route : null;
}

/** The route as a rough centerline that the sac has not pulled aside or widened. */
export function parentKnots({ nodes }: Scene, route: readonly number[], sac: Ellipsoid): Station[] {
  const knots = route.map((node) => nodes[node]);
  const isClear = knots.map(({ position }) => outwardShare(sac, position) > 1);
  const usualMm = median(knots.filter((_, at) => isClear[at]).map(({ radiusMm }) => radiusMm));
  const positions = smoothPositions(
    knots.map(({ position }) => position),
    1,
    isClear.map(Number),
  );
  return knots.map(({ radiusMm }, at) => ({
    position: positions[at],
    radiusMm: isClear[at] ? radiusMm : usualMm,
  }));
}

/** The piece of the parent that reaches furthest into the sac. */
export function nearestPiece(pieces: readonly Station[], sac: Ellipsoid): number {
  return bestOf([...pieces.keys()], (at) => {
    const { position, radiusMm } = pieces[at];
    const toward = normalise(subtract(sac.centre, position));
    const depthMm = Math.min(radiusMm, distance(sac.centre, position));
    return (
      -outwardShare(sac, addScaled(position, toward, depthMm || 0)) -
      1e-3 * distance(sac.centre, position)
    );
  });
}

/** The stations that the sac lies over in some view are a gap. The tree has the bends there, which splines lack. */
export function withGap(
  stations: readonly SectionPlane[],
  sac: Ellipsoid,
  cameras: readonly Camera[],
): SectionPlane[] {
  const rays = cameras.map((camera) => camera.rayAt(sac.centre));
  return stations.map((station) => {
    const offset = subtract(sac.centre, station.position);
    const reachMm = sac.halfLengthsMm[2] + station.radiusMm;
    const isGap = rays.some((ray) => length(cross(offset, ray)) < reachMm);
    return isGap ? { ...station, isGap, doubtMm: TREE_SD_MM } : station;
  });
}

export function fittedPieces({ stations, sections }: Tube): Cylinder[] {
  return stations.map((station, at): Cylinder => ({
    tangent: station.tangent,
    position: pointIn(station, sections[at][ELLIPSE.x], sections[at][ELLIPSE.y]),
    radiusMm: sections[at][ELLIPSE.radius],
  }));
}

/** A view where the fit of the parent has found it to lie. */
export function cameraAfter({ views }: Tube, camera: Camera, view: number): Camera {
  return shiftedCamera(camera, { x: views[view][VIEW.shiftX], y: views[view][VIEW.shiftY] });
}

/** The fitted parent in one view. A flat section is as wide as it looks there, and keeps its area. */
export function parentDiscs(tube: Tube, camera: Camera): Disc[] {
  const seen = fittedPieces(tube).map(({ position, radiusMm }, at) => {
    const rayMap = rayMapOf(tube.stations[at], camera.rayAt(position));
    const widthMm = rayMap ? outlineOf(tube.sections[at], 0, rayMap).halfWidthMm : radiusMm;
    return { position, radiusMm: widthMm, depth: (radiusMm / widthMm) ** 2 };
  });
  return seen.slice(1).flatMap((to, at) =>
    discsBetween(camera, seen[at], to).map((disc) => ({
      ...disc,
      lengthMm: disc.lengthMm * to.depth,
    })),
  );
}

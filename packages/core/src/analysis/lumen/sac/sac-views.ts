import { USUAL_BLUR_PX } from '../fit/priors';
import { discsBetween, type Disc, shadowIn } from '../../../projector';
import { distance } from '../../../geometry';
import { outwardShare, type Ellipsoid } from '../../../vessel';
import { fitAlong, LEAST_SECTIONS, stepOn } from '../along/segment';
import { blend } from '../exposure';
import type { Tube } from '../fit/fit-tube';
import { VIEW } from '../fit/profile';
import { distancesOf, stationsAlong, type Cylinder } from '../fit/stations';
import type { Scene, ScenePlane } from '../scene';
import { framesOfSac } from './own-frames';
import {
  cameraAfter,
  fittedPieces,
  parentDiscs,
  parentKnots,
  parentRoute,
  withGap,
} from './parent';
import { patchAround, valuesIn, type SacView } from './patch';

/** The images round a sac, and the artery that it sits on. */
export interface SacViews {
  patches: (SacView & { plane: ScenePlane; curve: number[] })[];
  /** The parent's centerline, with the sac's pull taken out. */
  pieces: Cylinder[];
}

/** What the tree has within this multiple of a sac's size is the sac itself, badly drawn. */
const OWN_SHARE = 1.15;

/**
 * Null without a parent, or without two views of the sac. Unless it `fitsParent`, the tree's rough
 * one is taken away, which is quick.
 */
export function viewsOfSac(scene: Scene, sac: Ellipsoid, fitsParent: boolean): SacViews | null {
  const route = parentRoute(scene, sac);
  const knots = route ? parentKnots(scene, route, sac) : [];
  if (!route || distancesOf(knots)[knots.length - 1] < LEAST_SECTIONS * stepOn(scene)) return null;
  const stations = withGap(
    stationsAlong(knots, stepOn(scene)),
    sac,
    scene.planes.map(({ camera }) => camera),
  );
  const fitted = fitsParent ? fitAlong(scene, stations) : null;
  const tube = fitted?.witnesses.some((each) => each.length) ? fitted : null;
  const pieces = tube ? fittedPieces(tube) : stations;
  const patches = scene.planes.flatMap((plane, view) => look(plane, view, sac, pieces, tube) ?? []);
  return patches.length < 2 ? null : { patches, pieces };
}

function look(
  plane: ScenePlane,
  view: number,
  sac: Ellipsoid,
  pieces: readonly Cylinder[],
  tube: Tube | null,
): SacViews['patches'][number] | null {
  const camera = tube ? cameraAfter(tube, plane.camera, view) : plane.camera;
  const patch = patchAround(camera, { centre: sac.centre, radiusMm: sac.halfLengthsMm[2] });
  if (!patch) return null;
  const { curve, weights } = framesOfSac(plane.run, patch, sac);
  const exposure = blend(plane.run, weights);
  const isOther = ({ position }: Disc): boolean =>
    outwardShare(sac, position) > OWN_SHARE &&
    pieces.every((piece) => distance(piece.position, position) > piece.radiusMm);
  const others = plane.discsNear(camera.project(sac.centre), Math.max(patch.rows, patch.columns));
  const parent = tube
    ? parentDiscs(tube, camera)
    : pieces.slice(1).flatMap((to, at) => discsBetween(camera, pieces[at], to));
  return {
    ...patch,
    plane,
    curve,
    mayBeShifted: plane.mayBeShifted,
    isEvenlyFilled: tube !== null && !plane.run.hasBolus,
    values: valuesIn(patch, exposure),
    noise: exposure.noise,
    blurPx: tube ? Math.exp(tube.views[view][VIEW.logBlurPx]) : USUAL_BLUR_PX,
    parentMm: shadowIn(patch, parent),
    clutterMm: shadowIn(patch, others.filter(isOther)),
  };
}

import { USUAL_BLUR_PX } from '../fit/priors';
import { discsBetween, type Disc, shadowIn } from '../../../projector';
import { distance } from '../../../geometry';
import { outwardShare } from '../../../vessel';
import { fitAlong, LEAST_SECTIONS, stepOn } from '../along/segment';
import { blend } from '../exposure';
import type { Tube } from '../fit/fit-tube';
import { VIEW } from '../fit/profile';
import { distancesOf, stationsAlong, type Cylinder } from '../fit/stations';
import type { Scene, ScenePlane } from '../scene';
import { ellipsoidOf, type Ellipsoid } from './ellipsoid';
import { fitEllipsoid, type EllipsoidFit } from './fit-ellipsoid';
import { framesOfSac } from './own-frames';
import {
  cameraAfter,
  fittedPieces,
  nearestPiece,
  parentDiscs,
  parentKnots,
  parentRoute,
  withGap,
} from './parent';
import { patchAround, valuesIn, type SacView } from './patch';

export interface SacFit extends EllipsoidFit {
  patches: (SacView & { plane: ScenePlane; curve: number[] })[];
  /** The parent's nodes, and its centerline with the sac's pull taken out. */
  route: number[];
  pieces: Cylinder[];
}

/** What the tree has within this multiple of a sac's size is the sac itself, badly drawn. */
const OWN_SHARE = 1.15;

export interface Round {
  /** Otherwise the tree's rough parent is taken away, which is quick. */
  fitsParent: boolean;
  /** The parent runs through it. */
  isBulge: boolean;
}

/** One round from a guess. Null without a parent, or without two views of the sac. */
export function fitSac(
  scene: Scene,
  guess: readonly number[],
  { fitsParent, isBulge }: Round,
): SacFit | null {
  const sac = ellipsoidOf(guess);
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
  if (patches.length < 2) return null;
  const parent = isBulge ? pieces[nearestPiece(pieces, sac)] : null;
  return { ...fitEllipsoid(patches, parent, guess), patches, route, pieces };
}

function look(
  plane: ScenePlane,
  view: number,
  sac: Ellipsoid,
  pieces: readonly Cylinder[],
  tube: Tube | null,
): SacFit['patches'][number] | null {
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

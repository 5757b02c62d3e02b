import { InputError } from '../../../basics';
import {
  addScaled,
  distance,
  dot,
  heading,
  pointsBetween,
  subtract,
  type Ball,
  type Pixel,
  type Vec3,
  type View,
} from '../../../geometry';
import { bestOf, meanOver } from '../../../math';
import {
  besidePoint,
  beyondWallMm,
  isVein,
  lobeMisses,
  outlineMisses,
  type Base,
  type Misses,
} from '../../../vessel';
import type { Anchor, SacRequest } from '../requests';
import { distanceFrom, planeOf, type Scene } from '../scene';
import { findBlobs } from './blobs';
import type { Sac } from './describe-sac';
import { drawnSacs, MOST_GUESSES, roundMasses } from './find-sacs';
import { mostLingering } from './lingering';
import { refineWall, settleSac, type Guess, type Standard } from './settle-sac';

/** What a fit must show when the user points at it. */
const ASKED: Record<'byShape' | 'lingering', Standard> = {
  byShape: {
    mostMisfit: [0.15, 0.25],
    fill: [0.15, 4],
    leastMm: 2.5,
    leastOfParent: 0.6,
    mostElongation: 1.8,
  },
  lingering: {
    mostMisfit: [0.4, 0.7],
    fill: [0.1, 10],
    leastMm: 1.2,
    leastOfParent: 0.2,
    mostElongation: 4,
    leastLagS: 0.1,
  },
};
/** A clicked blob need stand out by only this share of what a listed one must. */
const ASKED_SHARE = 0.4;
/** A sac's middle lies no further than this from a vessel's. */
const FURTHEST_MM = 15;
/** What the user has drawn holds to about this. */
const DRAWN_SD_MM = { outline: 0.08, neck: 0.02 };
const DEPTHS = 200;
const KEPT_TILT_SD = 0.01;

/** The sac under a click, as the user has redrawn it. */
export function askedSac(scene: Scene, request: SacRequest): Sac {
  const { outlines = [], neck } = request;
  const sac = sacAt(scene, request.at);
  if (!outlines.length && !neck) return sac;
  const viewOf = (runId: string): View => planeOf(scene, runId).view;
  const misses = outlines.map(({ runId, points }) => {
    const view = viewOf(runId);
    const middle = { x: meanOver(points, ({ x }) => x), y: meanOver(points, ({ y }) => y) };
    const { centre, halfLengthsMm } = sac.body;
    if (distance(besidePoint(view, middle, centre), centre) > halfLengthsMm[2])
      throw new InputError('That outline does not lie round this sac');
    return outlineMisses(view, points, DRAWN_SD_MM.outline);
  });
  const { logRadii, base } = sac.body.form;
  if (neck) misses.push(neckMisses(viewOf(neck.runId), neck.ends));
  // What a drawing does not show stays as the images gave it.
  if (outlines.length) misses.push(lobeMisses(logRadii, 0.5));
  const beam = neck && viewOf(neck.runId).beam;
  if (base) misses.push(tiltMisses(base, beam));
  const body = refineWall(scene, sac.body, null, {
    misses,
    runIds: outlines.map(({ runId }) => runId),
  });
  if (!body || !(distance(body.centre, sac.body.centre) < 2 * sac.body.halfLengthsMm[2]))
    throw new InputError('No sac has that outline and that neck; draw them again');
  return { body, outsideShare: 1 };
}

/** That the base faces as before: in all, or where the neck was dragged, along that view's beam. */
function tiltMisses(before: Base, beam?: Vec3): Misses {
  return ({ form: { base = before } }) => {
    const turn = subtract(base.normal, before.normal);
    return (beam ? [dot(turn, beam)] : turn).map((part) => part / KEPT_TILT_SD);
  };
}

/** That the base meets the wall at both ends. */
function neckMisses(view: View, ends: readonly Pixel[]): Misses {
  return ({ centre, form: { logRadii, base } }) => {
    if (!base) return [];
    const foot = addScaled(centre, base.normal, -base.belowMm);
    return ends.flatMap((pixel) => {
      const end = besidePoint(view, pixel, foot);
      const outsideMm = beyondWallMm({ centre, form: { logRadii } }, end);
      return [dot(subtract(end, foot), base.normal), outsideMm].map((mm) => mm / DRAWN_SD_MM.neck);
    });
  };
}

/** One that the model shows, or else the best that can be fitted there. */
function sacAt(scene: Scene, anchor: Anchor): Sac {
  const offMm = distanceFrom(scene, anchor);
  const isHit = ({ centre, radiusMm }: Ball): boolean => offMm(centre) < radiusMm + 1;
  const isClicked = ({ body }: Sac): boolean => isHit({ ...body, radiusMm: body.halfLengthsMm[2] });
  const known = drawnSacs(scene).filter(isClicked);
  if (known.length) return bestOf(known, ({ body }) => -offMm(body.centre));
  const onTree = bestOf(scene.nodes, (node) =>
    isVein(node) ? -Infinity : node.radiusMm - offMm(node.position),
  );
  if (offMm(onTree.position) > FURTHEST_MM)
    throw new InputError('No reconstructed artery lies near that point, so no sac can sit there');
  const centre =
    'position' in anchor
      ? anchor.position
      : besidePoint(planeOf(scene, anchor.runId).view, anchor.pixel, onTree.position);
  // A click on a plane leaves the depth open.
  const ray: Vec3 =
    'position' in anchor ? [0, 0, 0] : heading(planeOf(scene, anchor.runId).view.source, centre);
  const deepest = mostLingering(
    scene.planes,
    scene.nodes.filter(({ position }) => distance(position, centre) < 2 * FURTHEST_MM),
    pointsBetween(
      addScaled(centre, ray, -2 * FURTHEST_MM),
      addScaled(centre, ray, 2 * FURTHEST_MM),
      DEPTHS,
    ),
  );
  const guesses: Guess[] = [
    ...findBlobs(scene, ASKED_SHARE, isHit).flatMap((blobs) => blobs.slice(0, MOST_GUESSES)),
    ...roundMasses(scene),
    ...[2, 3.5].map((radiusMm) => ({ centre, radiusMm })),
    { centre: onTree.position, radiusMm: 1.2 * onTree.radiusMm, isBulge: true },
    ...[1.5, 2.5, 4].map((radiusMm) => ({ centre: deepest, radiusMm, lingers: true })),
  ];
  const byEvidence = guesses.toSorted((a, b) => Number(b.lingers ?? 0) - Number(a.lingers ?? 0));
  for (const guess of byEvidence.filter(isHit)) {
    const sac = settleSac(scene, guess, ASKED[guess.lingers ? 'lingering' : 'byShape']);
    if (sac && isClicked(sac)) return sac;
  }
  throw new InputError(
    'No sac that all views bear out was found there; click the middle of its dome',
  );
}

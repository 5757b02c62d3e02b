import { distance, type Ball } from '../../../geometry';
import { HARMONICS, sumOf } from '../../../math';
import {
  ballRegion,
  centred,
  formThrough,
  outwardShare,
  wallOf,
  type Misses,
} from '../../../vessel';
import type { Scene } from '../scene';
import type { Sac } from './describe-sac';
import { ellipsoidOf, parametersOfBall } from './ellipsoid';
import { fitEllipsoid, type EllipsoidFit } from './fit-ellipsoid';
import { fitWall, footingOf, type SacBody } from './fit-wall';
import { arteryCurve, hasPassed, meanTimeS } from './lingering';
import { nearestPiece } from './parent';
import type { ViewFit } from './patch-fit';
import { viewsOfSac, type SacViews } from './sac-views';
import { slicedWall } from './slices';

export interface Guess extends Ball {
  /** Blood stays in it, which no bend or crossing of arteries explains. */
  lingers?: boolean;
  /** Its parent runs through it. */
  isBulge?: boolean;
}

/** What a fit must show to pass for a sac. */
export interface Standard {
  /** In the view that fits best, and in any. */
  mostMisfit: [best: number, any: number];
  /** The iodine in a mm of the sac, over that in a mm of its parent. */
  fill: [least: number, most: number];
  /** The sac's middle diameter: in mm, and over its parent's. */
  leastMm: number;
  leastOfParent: number;
  /** Its longest axis over its shortest. A piece of a vessel is fitted ever longer. */
  mostElongation: number;
  /** By how much its contrast is later than its parent's, in the mean. */
  leastLagS?: number;
}

/** What lies round its parent's axis is only the parent, unless it is this much wider. */
const LEAST_BULGE = 1.4;
/** A guess of the wrong size has chosen the wrong pixels and frames, so there are several rounds. */
const FITS_PARENT = [false, false, true];

const ballBody = (ball: Ball): SacBody => ({
  ...ballRegion(ball),
  form: {
    logRadii: Array.from({ length: HARMONICS }, (_, at) => (at ? 0 : Math.log(ball.radiusMm))),
  },
});

/**
 * The sac that grows from a guess, or null if the images bear out none. A free wall would fit a bend
 * too, so where blood does not linger, an ellipsoid must fit first.
 */
export function settleSac(scene: Scene, guess: Guess, standard: Standard): Sac | null {
  const placed = { ...scene, planes: scene.planes.filter(({ mayBeShifted }) => !mayBeShifted) };
  const round = guess.lingers ? null : settleEllipsoid(placed, guess, standard);
  if (!guess.lingers && !round) return null;
  // A blob is only a large sac's core, and may not reach its parent.
  const start = round
    ? bodyOf(round)
    : [1, 1.5]
        .map((times) => ballBody({ ...guess, radiusMm: times * guess.radiusMm }))
        .find((ball) => viewsOfSac(placed, ball, false));
  if (!start) return null;
  if (round && guess.isBulge) return { body: start, outsideShare: round.outsideShare };
  const body = refineWall(placed, start, round ? null : standard);
  return body && { body: withAllViews(scene, body), outsideShare: 1 };
}

/** A second pair may fix a sac's shape, but where it shows the sac badly it must not spoil it. */
export function withAllViews(scene: Scene, body: SacBody): SacBody {
  if (!scene.planes.some(({ mayBeShifted }) => mayBeShifted)) return body;
  return refineWall(scene, body, { ...ANY, mostMisfit: [0.25, 0.4] }) ?? body;
}

const ANY: Standard = {
  mostMisfit: [Infinity, Infinity],
  fill: [0, Infinity],
  leastMm: 0,
  leastOfParent: 0,
  mostElongation: Infinity,
};

/** A view whose outline the user has drawn counts by that alone. */
export function refineWall(
  scene: Scene,
  start: SacBody,
  standard: Standard | null,
  drawn: { misses: Misses[]; runIds: string[] } = { misses: [], runIds: [] },
): SacBody | null {
  let body = start;
  for (const fitsParent of FITS_PARENT) {
    const seen = viewsOfSac(scene, body, fitsParent);
    if (!seen) return body === start ? null : body;
    const patches = seen.patches.map((patch) => ({
      ...patch,
      isOutlined: drawn.runIds.includes(patch.plane.runId),
    }));
    const fit = fitWall(patches, body, footingOf(body, seen.pieces), drawn.misses);
    body = fit.body;
    if (standard && !meets(body, seen, fit.views, fitsParent ? standard : roughly(standard)))
      return null;
  }
  return body;
}

function settleEllipsoid(
  scene: Scene,
  guess: Guess,
  standard: Standard,
): (EllipsoidFit & SacViews) | null {
  let fit: (EllipsoidFit & SacViews) | null = null;
  for (const fitsParent of FITS_PARENT) {
    const start: number[] = fit?.parameters ?? parametersOfBall(guess);
    const seen = viewsOfSac(scene, ellipsoidOf(start), fitsParent);
    if (!seen) return null;
    const { patches, pieces } = seen;
    const parent = guess.isBulge ? pieces[nearestPiece(pieces, ellipsoidOf(start))] : null;
    fit = { ...seen, ...fitEllipsoid(patches, parent, start) };
    const { ellipsoid, views } = fit;
    const standsOut =
      footingOf(ellipsoid, pieces).belowMm > 0 ||
      ellipsoid.halfLengthsMm[1] >= LEAST_BULGE * pieces[nearestPiece(pieces, ellipsoid)].radiusMm;
    if (!standsOut || !meets(ellipsoid, seen, views, fitsParent ? standard : roughly(standard)))
      return null;
  }
  return fit;
}

function bodyOf(fit: EllipsoidFit & SacViews): SacBody {
  const { ellipsoid } = fit;
  const { centre } = ellipsoid;
  const sliced = slicedWall(fit.patches, fit);
  // Where a vessel crosses a slice, its ellipse runs off.
  const isNear = sliced.every((point) => Math.abs(outwardShare(ellipsoid, point) - 1) < 0.3);
  return centred({ centre, form: formThrough(centre, isNear ? sliced : wallOf(ellipsoid)) });
}

/** A first round has only the tree's rough parent, and perhaps the wrong frames. */
function roughly(standard: Standard): Standard {
  const [best, any] = standard.mostMisfit;
  return {
    ...standard,
    mostMisfit: [1.6 * best, 1.6 * any],
    fill: [Math.min(0.1, standard.fill[0]), Math.max(5, standard.fill[1])],
    leastMm: 0.8 * standard.leastMm,
  };
}

function meets(
  sac: EllipsoidFit['ellipsoid'],
  { patches, pieces }: SacViews,
  views: readonly ViewFit[],
  { mostMisfit, fill, leastMm, leastOfParent, mostElongation, leastLagS }: Standard,
): boolean {
  const [shortMm, middleMm, longMm] = sac.halfLengthsMm;
  const parent = pieces[nearestPiece(pieces, sac)];
  const arteries = patches.map(({ plane }) => arteryCurve(plane, pieces));
  const fills = patches.map(
    ({ curve }, view) => (views[view].density * sumOf(curve)) / sumOf(arteries[view]),
  );
  const lagsS = patches.map(
    ({ plane, curve }, view) => meanTimeS(plane.run, curve) - meanTimeS(plane.run, arteries[view]),
  );
  return (
    distance(sac.centre, parent.position) < parent.radiusMm + longMm + 1.5 &&
    2 * middleMm >= Math.max(leastMm, 2 * leastOfParent * parent.radiusMm) &&
    longMm < mostElongation * shortMm &&
    views.some(({ misfit }) => misfit <= mostMisfit[0]) &&
    views.every(({ misfit }) => misfit <= mostMisfit[1]) &&
    // In a view where the parent lies over the sac, it seems denser and later than it is.
    fills.some((share) => share >= fill[0]) &&
    fills.every((share) => share >= fill[0] / 2 && share <= fill[1]) &&
    (!leastLagS || (arteries.every(hasPassed) && lagsS.some((lagS) => lagS >= leastLagS)))
  );
}

import { InputError } from '../../../basics';
import { distance, type Ball } from '../../../geometry';
import { bestOf, sumOf } from '../../../math';
import { outwardShare } from '../../../vessel';
import type { Survey } from '../along/survey';
import type { Anchor } from '../requests';
import type { Aneurysm } from '../results';
import { distanceFrom, type Scene } from '../scene';
import { findBlobs } from './blobs';
import { describeSac } from './describe-sac';
import { footingOf } from './dimensions';
import { parametersOfBall } from './ellipsoid';
import { fitSac, type SacFit } from './fit-sac';
import { arteryCurve } from './lingering';
import { nearestPiece } from './parent';

/** Of each kind of guess. They come the likeliest first. */
const MOST_GUESSES = 4;
/** What lies round its parent's axis is only the parent, unless it is this much wider. */
const LEAST_BULGE = 1.4;

type Guess = Ball & { isBulge?: boolean };

interface Standard {
  /** In the view that fits best, and in any. */
  mostMisfit: [best: number, any: number];
  /** The iodine in a mm of the sac, over that in a mm of its parent. */
  fill: [least: number, most: number];
  /** The sac's middle diameter: in mm, and over its parent's. */
  leastMm: number;
  leastOfParent: number;
  /** Its longest axis over its shortest. A piece of a vessel is fitted ever longer. */
  mostElongation: number;
}

/** What a fit must show to be listed unasked, and to be measured when the user points at it. */
const LISTED: Standard = {
  mostMisfit: [0.12, 0.22],
  fill: [0.25, 3],
  leastMm: 3,
  leastOfParent: 0.6,
  mostElongation: 1.7,
};
const ASKED: Standard = {
  mostMisfit: [0.25, 0.4],
  fill: [0.15, 4],
  leastMm: 1.5,
  leastOfParent: 0.3,
  mostElongation: 2.2,
};

/** A first round has only the tree's rough parent, and perhaps the wrong frames. */
function roughly(standard: Standard): Standard {
  const [best, any] = standard.mostMisfit;
  return {
    ...standard,
    mostMisfit: [1.6 * best, 1.6 * any],
    fill: [0.1, 5],
    leastMm: 0.8 * standard.leastMm,
  };
}

/** The sacs and bulges that all views bear out, the largest first. */
export function findSacs(scene: Scene, { bulges }: Pick<Survey, 'bulges'>): Aneurysm[] {
  return fitSacs(scene, bulges)
    .map((fit) => describeSac(scene, fit))
    .sort((a, b) => b.maximalDiameterMm.value - a.maximalDiameterMm.value);
}

export function fitSacs(scene: Scene, bulges: readonly Ball[]): SacFit[] {
  const fits: SacFit[] = [];
  // A nidus has knots that would pass for sacs.
  const tangles = scene.regions.filter(({ filledShare }) => filledShare < 1);
  const isKnown = ({ centre }: Pick<Ball, 'centre'>): boolean =>
    [...tangles, ...fits.map(({ ellipsoid }) => ellipsoid)].some(
      (known) => outwardShare(known, centre) < 1.3,
    );
  for (const guesses of [...findBlobs(scene), regionsOf(scene), bulges.map(asBulge)]) {
    for (const guess of guesses.slice(0, MOST_GUESSES)) {
      const fit = isKnown(guess) ? null : settle(scene, guess, LISTED);
      if (fit && !isKnown(fit.ellipsoid)) fits.push(fit);
    }
  }
  return fits;
}

/** The sac under a click: one of those that were found, or else the best that can be fitted there. */
export function sacAt(scene: Scene, anchor: Anchor, found: readonly Aneurysm[]): Aneurysm {
  const offMm = distanceFrom(scene, anchor);
  const isHit = ({ centre, radiusMm }: Ball): boolean => offMm(centre) < radiusMm + 1;
  const known = found.filter(({ position, maximalDiameterMm }) =>
    isHit({ centre: position, radiusMm: maximalDiameterMm.value / 2 }),
  );
  if (known.length) return bestOf(known, ({ position }) => -offMm(position));
  const onTree = bestOf(scene.nodes, ({ position }) => -offMm(position));
  const centre = 'position' in anchor ? anchor.position : onTree.position;
  const guesses = [
    ...findBlobs(scene).flat(),
    ...regionsOf(scene),
    ...[2, 3.5].map((radiusMm) => ({ centre, radiusMm })),
    asBulge({ centre: onTree.position, radiusMm: 1.2 * onTree.radiusMm }),
  ].filter(isHit);
  for (const guess of guesses.slice(0, 2 * MOST_GUESSES)) {
    const fit = settle(scene, guess, ASKED);
    if (fit && isHit({ ...fit.ellipsoid, radiusMm: fit.ellipsoid.halfLengthsMm[2] }))
      return describeSac(scene, fit);
  }
  throw new InputError(
    'No sac that all views bear out was found there; click the middle of its dome',
  );
}

const asBulge = (ball: Ball): Guess => ({ ...ball, isBulge: true });

function regionsOf({ regions }: Scene): Ball[] {
  return regions
    .filter(({ filledShare }) => filledShare === 1)
    .map(({ centre, halfLengthsMm }) => ({ centre, radiusMm: halfLengthsMm[1] }));
}

function settle(scene: Scene, guess: Guess, standard: Standard): SacFit | null {
  const { isBulge = false } = guess;
  const placed = { ...scene, planes: scene.planes.filter(({ mayBeShifted }) => !mayBeShifted) };
  let fit: SacFit | null = null;
  // A guess of the wrong size has chosen the wrong pixels and frames, so there are several rounds.
  for (const fitsParent of [false, false, true]) {
    fit = fitSac(placed, fit?.parameters ?? parametersOfBall(guess), { fitsParent, isBulge });
    if (!fit || !meets(fit, fitsParent ? standard : roughly(standard))) return null;
  }
  if (!fit || placed.planes.length === scene.planes.length) return fit;
  // A second pair may fix a sac's shape, but where it shows the sac badly it must not hide it.
  const fuller = fitSac(scene, fit.parameters, { fitsParent: true, isBulge });
  return fuller && meets(fuller, standard) ? fuller : fit;
}

function meets(
  fit: SacFit,
  { mostMisfit, fill, leastMm, leastOfParent, mostElongation }: Standard,
): boolean {
  const { ellipsoid, pieces, patches, views } = fit;
  const [shortMm, middleMm, longMm] = ellipsoid.halfLengthsMm;
  const parent = pieces[nearestPiece(pieces, ellipsoid)];
  const fills = patches.map(
    ({ plane, curve }, view) =>
      (views[view].density * sumOf(curve)) / sumOf(arteryCurve(plane, pieces)),
  );
  const standsOut =
    footingOf(ellipsoid, parent).rise > 0 || middleMm >= LEAST_BULGE * parent.radiusMm;
  const isOnParent = distance(ellipsoid.centre, parent.position) < parent.radiusMm + longMm + 1.5;
  return (
    isOnParent &&
    standsOut &&
    2 * middleMm >= Math.max(leastMm, 2 * leastOfParent * parent.radiusMm) &&
    longMm < mostElongation * shortMm &&
    views.some(({ misfit }) => misfit <= mostMisfit[0]) &&
    views.every(({ misfit }) => misfit <= mostMisfit[1]) &&
    fills.every((share) => share >= fill[0] && share <= fill[1])
  );
}

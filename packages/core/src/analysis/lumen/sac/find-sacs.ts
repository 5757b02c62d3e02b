import { distance, type Ball } from '../../../geometry';
import { outwardShare, type Body } from '../../../vessel';
import type { Survey } from '../along/survey';
import type { Aneurysm } from '../results';
import type { Scene } from '../scene';
import { findBlobs } from './blobs';
import { describeSac, type Sac } from './describe-sac';
import { settleSac, withAllViews, type Guess, type Standard } from './settle-sac';

/** Of each kind of guess. They come the likeliest first. */
export const MOST_GUESSES = 4;

/** What is listed unasked, where only its shape speaks for it, and where blood lingers in it too. */
const LISTED: Record<'byShape' | 'lingering' | 'inTangle', Standard> = {
  // A large sac can be taken for a tangle. A nidus is patchy, and mostly tissue.
  inTangle: {
    mostMisfit: [0.15, 0.2],
    fill: [0.45, 6],
    leastMm: 6,
    leastOfParent: 1,
    mostElongation: 2.2,
    leastLagS: 0.1,
  },
  byShape: {
    mostMisfit: [0.12, 0.22],
    fill: [0.25, 3],
    leastMm: 3,
    leastOfParent: 0.6,
    mostElongation: 1.7,
  },
  lingering: {
    mostMisfit: [0.25, 0.4],
    fill: [0.25, 6],
    leastMm: 2,
    leastOfParent: 0.3,
    mostElongation: 3,
    leastLagS: 0.1,
  },
};

/** The sacs and bulges that all views bear out, the largest first. */
export function findSacs(scene: Scene, { bulges }: Pick<Survey, 'bulges'>): Aneurysm[] {
  return [...drawnSacs(scene), ...fitSacs(scene, bulges)]
    .map((sac) => describeSac(scene, sac))
    .sort((a, b) => b.maximalDiameterMm.value - a.maximalDiameterMm.value);
}

/** Those that the model shows with their own wall. */
export function drawnSacs(scene: Scene): Sac[] {
  return scene.regions.flatMap(({ centre, axes, halfLengthsMm, form, filledShare }) =>
    form && filledShare === 1
      ? { body: withAllViews(scene, { centre, axes, halfLengthsMm, form }), outsideShare: 1 }
      : [],
  );
}

/** Those that it does not show yet. */
export function fitSacs(scene: Scene, bulges: readonly Ball[]): Sac[] {
  const sacs: Sac[] = [];
  const [inlet] = scene.nodes;
  const holds = (bodies: readonly Body[], { centre }: Pick<Ball, 'centre'>): boolean =>
    bodies.some((body) => outwardShare({ ...body, form: undefined }, centre) < 1.3);
  const shown = scene.regions.filter(({ form, isNidus }) => form ?? isNidus);
  const tangles = scene.regions.filter(({ filledShare }) => filledShare < 1);
  const isKnown = (ball: Pick<Ball, 'centre'>): boolean =>
    holds([...shown, ...sacs.map(({ body }) => body)], ball);
  const kinds: Guess[][] = [
    ...findBlobs(scene),
    roundMasses(scene),
    bulges.map((ball) => ({ ...ball, isBulge: true })),
  ];
  for (const guess of kinds.flatMap((guesses) => guesses.slice(0, MOST_GUESSES))) {
    const isInTangle = holds(tangles, guess);
    const standard = LISTED[isInTangle ? 'inTangle' : guess.lingers ? 'lingering' : 'byShape'];
    // Where the contrast starts, a trunk ends as round as a sac.
    const isInlet =
      !guess.lingers &&
      distance(guess.centre, inlet.position) < guess.radiusMm + 2 * inlet.radiusMm;
    if (isKnown(guess) || isInlet || (isInTangle && !guess.lingers)) continue;
    const sac = settleSac(scene, guess, standard);
    if (sac && !isKnown(sac.body)) sacs.push(sac);
  }
  return sacs;
}

export function roundMasses({ regions }: Scene): Ball[] {
  return regions
    .filter(({ filledShare }) => filledShare === 1)
    .map(({ centre, halfLengthsMm }) => ({ centre, radiusMm: halfLengthsMm[1] }));
}

import { inTurn, inverseOf, NO_MOTION, zoomIn, type Motion } from '../geometry';
import { alignBones, alignVessels, marksOf, type Mark } from '../register';
import type { VesselModel } from '../vessel';
import { isSameArtery, type Injected } from './injected';
import { SHARED } from './tuning';

export interface Placement {
  motion: Motion;
  by: 'itself' | 'scan' | 'vessels' | 'bone';
}

/** From the other's frame to one's own; null where nothing shows it for certain. An unscaled one is zoomed too. */
export function alignInjections(
  own: Injected,
  other: Injected,
  sharesScan = false,
): Placement | null {
  const [ownScan, otherScan] = [own, other].map(({ report }) => report?.scan?.toScan);
  if (sharesScan && ownScan && otherScan)
    return { motion: inTurn(otherScan, inverseOf(ownScan)), by: 'scan' };
  const known = aligned.get(own.model) ?? new WeakMap<VesselModel, Placement | null>();
  if (!known.has(other.model))
    aligned.set(own.model, known.set(other.model, alignImages(own, other)));
  return known.get(other.model) ?? null;
}

/** It takes seconds, and a study asks again whenever one of its injections changes. */
const aligned = new WeakMap<VesselModel, WeakMap<VesselModel, Placement | null>>();

function alignImages(own: Injected, other: Injected): Placement | null {
  const byVessels = alignTrees(own, other);
  if (byVessels) return { motion: byVessels, by: 'vessels' };
  if (own.isUnscaled || other.isUnscaled) return null;
  const [ownBones, otherBones] = [own, other].map(({ planes }) =>
    planes.flatMap(({ view, bone }) => (bone ? { view, bone } : [])),
  );
  const byBone = alignBones(ownBones, otherBones);
  return byBone && { motion: byBone, by: 'bone' };
}

function alignTrees(own: Injected, other: Injected): Motion | null {
  const isUnscaled = own.isUnscaled || other.isUnscaled;
  // Without a scale, any two siphons are much alike.
  if (isUnscaled && !isSameArtery(own, other)) return null;
  const sureOf = ({ model }: Injected): Mark[] => marksOf(model.tree, SHARED.fewestSure);
  const [fewer, more] = [own, other].sort((a, b) => sureOf(a).length - sureOf(b).length);
  const [best] = alignVessels(sureOf(fewer), marksOf(more.model.tree), isUnscaled).filter(
    ({ motion }) => zoomIn(motion) > SHARED.zoom.least && zoomIn(motion) < SHARED.zoom.most,
  );
  if (!best) return null;
  const { scaled, unscaled } = SHARED.leastShare;
  const isLong = best.share * sureOf(fewer).length > SHARED.enoughStations;
  if (best.share < (isUnscaled && !isLong ? unscaled : scaled)) return null;
  return fewer === other ? best.motion : inverseOf(best.motion);
}

/** Each in the first one's frame, directly or by way of another; null for one that must be shown apart. */
export function placeInjections(
  injections: readonly (Injected | null)[],
  shareScan: (a: number, b: number) => boolean = () => false,
): (Placement | null)[] {
  const places = injections.map((): Placement | null => null);
  const placed = injections[0] ? [0] : [];
  if (injections[0]) places[0] = { motion: NO_MOTION, by: 'itself' };
  for (const anchor of placed) {
    injections.forEach((other, at) => {
      const [own, from] = [injections[anchor], places[anchor]];
      const found =
        own && from && other && !places[at] && alignInjections(own, other, shareScan(anchor, at));
      if (!found) return;
      places[at] = { ...found, motion: inTurn(found.motion, from.motion) };
      placed.push(at);
    });
  }
  return places;
}

import { addScaled, normalise, type Vec3 } from '../../geometry';
import type { AnnotatedView, Pair } from './annotated-view';
import { rayAt, type EpipolarFrame } from './epipolar-frame';
import { valueAt } from './samples';
import type { Side } from './side';

/** A point that may lie on a centerline. */
export interface Match {
  position: Vec3;
  /** Unit vectors from each source. */
  rays: Pair<Vec3>;
  radiusMm: number;
  /** 0 to 1. */
  confidence: number;
}

/** Less than this cannot be told from nothing on a screen. */
const LEAST_CONFIDENCE = 0.05;

/** The crossings that have any confidence, as points in the patient. */
export function collectMatches(
  views: Pair<AnnotatedView>,
  frame: EpipolarFrame,
  sides: Pair<Side>,
  confidences: readonly Float32Array[],
): Match[] {
  const matches: Match[] = [];
  sides.forEach((side, n) => {
    const { own, other, crossings } = side;
    for (let i = 0; i < own.count; i++) {
      for (let k = crossings.starts[i]; k < crossings.starts[i + 1]; k++) {
        if (confidences[n][k] < LEAST_CONFIDENCE) continue;
        const partner = crossings.partner[k];
        // Rays that just miss each other meet in the plane halfway between theirs.
        const angle = (own.angle[i] + valueAt(other.angle, partner)) / 2;
        const ray = rayAt(frame, angle, own.lean[i]);
        matches.push({
          position: addScaled(views[n].view.source, ray, crossings.heightMm[k]),
          rays: [normalise(ray), normalise(rayAt(frame, angle, valueAt(other.lean, partner)))],
          radiusMm: radiusMmAt(side, i, k),
          confidence: confidences[n][k],
        });
      }
    }
  });
  return matches;
}

/** What the user set, or else the narrower view: an overlap only ever widens a vessel. */
function radiusMmAt({ own, other, crossings }: Side, i: number, k: number): number {
  const partner = crossings.partner[k];
  const here = own.radiusPerHeight[i] * crossings.heightMm[k];
  const there = valueAt(other.radiusPerHeight, partner) * crossings.heightMm[k];
  if (own.radiusByHand[i] === other.radiusByHand[Math.round(partner)]) return Math.min(here, there);
  return own.radiusByHand[i] ? here : there;
}

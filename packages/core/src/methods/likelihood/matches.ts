import type { AnnotatedView, Pair } from './annotated-view';
import type { EpipolarFrame } from '../../geometry';
import { valueAt } from './samples';
import type { Side } from './side';
import { MATCHES } from './tuning';

/** Points that may lie on a centerline. Vectors take three places each. */
export interface Matches {
  count: number;
  position: Float32Array;
  /** Unit vectors from the two sources. */
  rays: Pair<Float32Array>;
  radiusMm: Float32Array;
  /** 0 to 1. */
  confidence: Float32Array;
}

/** The crossings that have any confidence, as points in the patient. */
export function collectMatches(
  views: Pair<AnnotatedView>,
  { along, inward, across }: EpipolarFrame,
  sides: Pair<Side>,
  weights: readonly Float32Array[],
): Matches {
  const matches = allocate(countConfident(weights[0]) + countConfident(weights[1]));
  const { position, rays, radiusMm, confidence } = matches;
  let m = 0;
  sides.forEach((side, n) => {
    const { own, other, crossings } = side;
    const { source } = views[n].view;
    for (let i = 0; i < own.count; i++) {
      for (let k = crossings.starts[i]; k < crossings.starts[i + 1]; k++) {
        if (weights[n][k] < MATCHES.leastConfidence) continue;
        const partner = crossings.partner[k];
        // Rays that just miss each other meet in the plane halfway between theirs.
        const angle = (own.angle[i] + valueAt(other.angle, partner)) / 2;
        const cosine = Math.cos(angle);
        const sine = Math.sin(angle);
        const otherLean = valueAt(other.lean, partner);
        for (let axis = 0; axis < 3; axis++) {
          const up = inward[axis] * cosine + across[axis] * sine;
          const ray = up + along[axis] * own.lean[i];
          position[3 * m + axis] = source[axis] + ray * crossings.heightMm[k];
          rays[0][3 * m + axis] = ray / own.stretch[i];
          rays[1][3 * m + axis] = (up + along[axis] * otherLean) / Math.sqrt(1 + otherLean ** 2);
        }
        radiusMm[m] = radiusMmAt(side, i, k);
        confidence[m++] = weights[n][k];
      }
    }
  });
  return matches;
}

function countConfident(weights: Float32Array): number {
  let count = 0;
  for (let k = 0; k < weights.length; k++) if (weights[k] >= MATCHES.leastConfidence) count++;
  return count;
}

function allocate(count: number): Matches {
  const floats = (each: number): Float32Array => new Float32Array(each * count);
  return {
    count,
    position: floats(3),
    rays: [floats(3), floats(3)],
    radiusMm: floats(1),
    confidence: floats(1),
  };
}

/** What the user set, or else the narrower view: an overlap only ever widens a vessel. */
function radiusMmAt({ own, other, crossings }: Side, i: number, k: number): number {
  const partner = crossings.partner[k];
  const here = own.radiusPerHeight[i] * crossings.heightMm[k];
  const there = valueAt(other.radiusPerHeight, partner) * crossings.heightMm[k];
  if (own.radiusByHand[i] === other.radiusByHand[Math.round(partner)]) return Math.min(here, there);
  return own.radiusByHand[i] ? here : there;
}

import { determinant, Matrix } from 'ml-matrix';
import { dot, length, scale, subtract, type Vec3 } from '../geometry';
import { clamp } from '../image';
import { sumOf } from '../math';
import { flowLikelihood } from './atlas';
import type { Sample } from './samples';

/** The bush is as blurred as the catalogue's territories are, and its flow no more certain. */
const BUSH = { blurMm: 6, mostOutflow: 0.85 };
/** The advantage that earns half trust, for one, two and more territories: one is much like a bush. */
const TRUST = { halfAt: [0.05, 0.42, 0.5], width: 0.12 };
/** A pose has this much freedom, in the logarithm of the chance, which a short vessel cannot repay. */
const POSE_COST = 4;

/**
 * From 0 to 1: that these are a brain's arteries. The catalogue must explain them better than a
 * bush does: a Gaussian cloud fitted to them, in which the flow runs away from the inlet.
 */
export function trustOf(
  samples: readonly Sample[],
  { inlet, centre }: { inlet: Vec3; centre: Vec3 },
  fit: { logDensity: number; observations: number; territories: number },
): number {
  const offsets = new Matrix(samples.map(({ position }) => [...subtract(position, centre)]));
  const spread = offsets.transpose().mmul(offsets).div(samples.length);
  const volume = determinant(spread.add(Matrix.eye(3, 3, BUSH.blurMm ** 2)));
  const cosines = samples.flatMap(({ position, direction }) => {
    const away = subtract(position, inlet);
    return direction ? dot(direction, scale(away, 1 / (length(away) || 1))) : [];
  });
  const meanOf = (values: number[]): number => sumOf(values) / samples.length;
  const outflow = Math.min(meanOf(cosines), BUSH.mostOutflow);
  const ofBush =
    meanOf(cosines.map((cosine) => Math.log(flowLikelihood(outflow, 0, 0, [cosine, 0, 0])))) -
    0.5 * Math.log((2 * Math.PI * Math.E) ** 3 * volume);
  const advantage = fit.logDensity - ofBush - POSE_COST / fit.observations;
  const halfAt = TRUST.halfAt[clamp(fit.territories, 1, TRUST.halfAt.length) - 1];
  return 1 / (1 + Math.exp((halfAt - advantage) / TRUST.width));
}

export const isBrain = ({ trust }: { trust: number }): boolean => trust > 0.5;

import { curveSize, unitSize, type Projection } from './projection';

/** Damps each step, so that a pixel no stronger than its noise is followed only in part. */
const NOISE_SLACK = 0.3;

/** Each pixel's damping. A feature of its curve whose squared share of the whole is `modelSlack` is followed only halfway. */
export function slacksOf(projection: Projection, modelSlack: number): Float32Array {
  const unit = unitSize(projection);
  return projection.noise.map(
    (sds, pixel) => unit * (NOISE_SLACK * sds + modelSlack * curveSize(projection, pixel)),
  );
}

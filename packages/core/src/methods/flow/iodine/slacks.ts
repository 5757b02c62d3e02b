import { curveSize, unitSize, type Projection } from './projection';
import { SLACKS } from '../tuning';

/** Each pixel's damping. A feature of its curve whose squared share of the whole is `modelSlack` is followed only halfway. */
export function slacksOf(projection: Projection, modelSlack: number): Float32Array {
  const unit = unitSize(projection);
  return projection.noise.map(
    (sds, pixel) => unit * (SLACKS.noiseSlack * sds + modelSlack * curveSize(projection, pixel)),
  );
}

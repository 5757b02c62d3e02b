import type { Layers } from './layers';
import type { Pencil } from './pencil';
import type { Projection } from './projection';

/** What is measured, and where. */
export interface Problem {
  pencil: Pencil;
  layers: Layers;
  projections: readonly [Projection, Projection];
  /** For each view, pixels by layers: what each pixel's own curve says of its arrivals. */
  spectra: readonly [Float32Array, Float32Array];
  /** The attenuation that stands one standard deviation above the noise. */
  noise: number;
}

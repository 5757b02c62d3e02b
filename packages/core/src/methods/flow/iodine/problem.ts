import type { Agreement } from './agreement';
import type { Layers } from './layers';
import type { Pencil } from './pencil';
import type { Projection } from './projection';
import type { Spectra } from './spectra';
import { PROBLEM } from '../tuning';

/** What is measured, and where. */
export interface Problem {
  pencil: Pencil;
  layers: Layers;
  projections: readonly [Projection, Projection];
  spectra: readonly [Spectra, Spectra];
  agreement: Agreement;
  /** The attenuation that stands one standard deviation above the noise. */
  noise: number;
  warnings: string[];
}

/** From 0, where both views see a voxel fill at the same moment, to 1, where each has its own clock. */
export function looseness({ agreement }: Problem): number {
  return Math.max(0, 1 - PROBLEM.tiedScatter / agreement.arrivalScatter);
}

import { floatImage, type FloatImage } from '../image';
import type { Run } from './run';
import { attenuationScale } from './subtraction/attenuation';

/** Gives any frame's attenuation with the bone still in it, for a run that no mask can fit. */
export function nativeFrames({ description, frames }: Run): (frame: number) => FloatImage {
  const toAttenuation = attenuationScale(description.intensity);
  return (frame) => floatImage(description, toAttenuation(frames[frame]));
}

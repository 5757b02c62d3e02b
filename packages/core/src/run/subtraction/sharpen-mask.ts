import type { Pixel } from '../../geometry';
import { floatImage, gaussianBlur, mixFrames, type FloatImage } from '../../image';
import { noiseOfFrame } from './noise';

/** Only bone is sharpened: what bends the mask, after this blur, by more than this many times its noise does. */
const BLUR_PX = 0.6;
const LEAST_SDS = 2.5;

/**
 * Gives the mask, sharpened by as much as linear interpolation blurs it in a shift. That blur would
 * leave a rim along every bone. Each answer overwrites the last.
 */
export function sharpener(mask: FloatImage): (shift: Pixel) => Float32Array {
  const parts = [mask.values, bendsOf(mask, 1), bendsOf(mask, mask.columns)];
  const room = [new Float32Array(mask.values.length)];
  return ({ x, y }) => mixFrames(parts, [[1, -blurOf(x), -blurOf(y)]], room)[0];
}

/** The share of its second difference that a move between pixels adds to an image. */
function blurOf(shiftPx: number): number {
  const part = shiftPx - Math.floor(shiftPx);
  return (part * (1 - part)) / 2;
}

/** The second differences over `step`; 0 at the rim, and beside hidden pixels. */
function bendsOf(image: FloatImage, step: number): Float32Array {
  const { rows, columns, values } = image;
  const sharp = new Float32Array(values.length);
  for (let y = 1; y < rows - 1; y++) {
    for (let at = y * columns + 1; at < (y + 1) * columns - 1; at++) {
      sharp[at] = values[at - step] - 2 * values[at] + values[at + step] || 0;
    }
  }
  const bends = gaussianBlur(floatImage(image, sharp), BLUR_PX);
  const least = (LEAST_SDS * noiseOfFrame(bends)) ** 2;
  for (let at = 0; at < sharp.length; at++) {
    const energy = bends.values[at] ** 2;
    bends.values[at] *= energy && energy / (energy + least);
  }
  return bends.values;
}

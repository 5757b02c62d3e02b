import { clamp } from '../../image';
import type { FlowMap } from './flow-map';

/** Red through yellow and green to blue, as angiographers know it; the blue is kept light enough to see on black. */
const RAINBOW = [
  [255, 32, 32],
  [255, 144, 16],
  [250, 235, 30],
  [48, 220, 64],
  [16, 215, 235],
  [56, 96, 255],
] as const;

/** From yellow to violet, falling in lightness all the way, so that it needs no sense of hue. */
const BY_LIGHTNESS = [
  [255, 250, 150],
  [250, 200, 60],
  [235, 135, 75],
  [195, 85, 130],
  [130, 70, 190],
  [70, 70, 200],
] as const;

export type Palette = 'rainbow' | 'lightness';

const PALETTE_SIZE = 256;

/** For a vessel whose curve cannot tell. Left black, it would read as occluded. */
export const UNKNOWN_GREY = [112, 112, 112] as const;

/** The colour at `share` (0 to 1) of the legend, each channel from 0 to 255. Low, or early, is red. */
export function flowColour(share: number, palette: Palette = 'rainbow'): [number, number, number] {
  const stops = palette === 'rainbow' ? RAINBOW : BY_LIGHTNESS;
  const place = clamp(share, 0, 1) * (stops.length - 1);
  const stop = Math.min(Math.floor(place), stops.length - 2);
  const [from, to] = [stops[stop], stops[stop + 1]];
  const mix = (channel: number): number =>
    Math.round(from[channel] + (place - stop) * (to[channel] - from[channel]));
  return [mix(0), mix(1), mix(2)];
}

/** Three bytes a pixel: hue for the value within `range`, brightness for contrast, grey for no value. */
export function paintFlowMap(
  map: FlowMap,
  range: readonly [number, number],
  colours?: Palette,
): Uint8Array {
  const last = PALETTE_SIZE - 1;
  const palette = Array.from({ length: PALETTE_SIZE }, (_, at) => flowColour(at / last, colours));
  const stepsPerUnit = range[1] === range[0] ? 0 : last / (range[1] - range[0]);
  const { values, strength } = map;
  const rgb = new Uint8Array(3 * values.length);
  for (let at = 0; at < values.length; at++) {
    if (strength[at] === 0) continue;
    const step = (values[at] - range[0]) * stepsPerUnit;
    const colour = Number.isNaN(step) ? UNKNOWN_GREY : palette[Math.round(clamp(step, 0, last))];
    for (let channel = 0; channel < 3; channel++) {
      rgb[3 * at + channel] = Math.round(colour[channel] * strength[at]);
    }
  }
  return rgb;
}

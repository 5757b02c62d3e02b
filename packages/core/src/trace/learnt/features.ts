import { sampleBilinear, type FloatImage } from '../../image';
import { sampleScale, type Scale } from '../detect/scale-space';
import type { Context } from './context';

/** A change to the features needs new weights: see docs/tracing.md. */
export const FEATURE_COUNT = 58;

/** Indices of the scales whose shape is described, and of the one that is the background. */
const SHAPE_SCALES = [0, 1, 2, 4, 6];
const BACKGROUND_SCALE = 4;
const ACROSS_PX = [-6, -3, -2, -1, 1, 2, 3, 6];
const ALONG_PX = [2, 5, 10];
const FLANK_PX = 2.5;
const NO_TRACK = [0, 0, 0, 0, 0, 0, 0];

const scaleOf = ({ scales }: Context, index: number): Scale =>
  scales[Math.min(index, scales.length - 1)];

/** A pixel that is near no track and no darker than its surroundings is never vessel. */
export function isCandidate(context: Context, at: number): boolean {
  const { columns, values } = context.scales[0].image;
  const background = sampleScale(scaleOf(context, 2), at % columns, Math.floor(at / columns));
  return context.nearest[at] >= 0 || values[at] - background > context.unit / 4;
}

/** Writes `FEATURE_COUNT` numbers, each of the order of 1. */
export function readFeatures(context: Context, at: number, features: Float32Array): void {
  const { filling, unit } = context;
  const [x, y] = [at % filling.columns, Math.floor(at / filling.columns)];
  let count = 0;
  const add = (value: number): void => void (features[count++] = value);
  const addContrast = (value: number): void => {
    const units = value / unit;
    add(units / Math.sqrt(1 + Math.abs(units)));
  };

  let [nx, ny] = [1, 0];
  const own = filling.values[at];
  addContrast(own);
  for (const index of SHAPE_SCALES) {
    const scale = scaleOf(context, index);
    const { value, slopeX, slopeY, xx, yy, xy } = shapeAt(scale, x, y);
    const spread = Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
    addContrast(own - value);
    addContrast(2 * Math.sqrt(slopeX * slopeX + slopeY * slopeY));
    addContrast(2 * (xx + yy));
    addContrast(4 * spread);
    if (index !== 1) continue;
    const angle = Math.atan2(-2 * xy, yy - xx) / 2;
    const uphill = Math.cos(angle) * slopeX + Math.sin(angle) * slopeY < 0 ? -1 : 1;
    [nx, ny] = [uphill * Math.cos(angle), uphill * Math.sin(angle)];
  }

  const sample = (image: FloatImage, acrossPx: number, alongPx: number): number =>
    sampleBilinear(image, x + acrossPx * nx - alongPx * ny, y + acrossPx * ny + alongPx * nx);
  const ridge = (image: FloatImage, alongPx: number): number =>
    2 * sample(image, 0, alongPx) -
    sample(image, FLANK_PX, alongPx) -
    sample(image, -FLANK_PX, alongPx);
  let highest = own;
  for (const acrossPx of ACROSS_PX) {
    const value = sample(filling, acrossPx, 0);
    highest = Math.max(highest, value);
    addContrast(value - own);
  }
  const background = sampleScale(scaleOf(context, BACKGROUND_SCALE), x, y);
  add((own - highest) / (Math.abs(highest - background) + unit));
  for (const alongPx of ALONG_PX) {
    const { image } = context.scales[0];
    const [ahead, behind] = [ridge(image, alongPx), ridge(image, -alongPx)];
    addContrast(Math.min(ahead, behind));
    addContrast(Math.max(ahead, behind));
  }
  for (const phase of context.phases) {
    addContrast(phase.values[at]);
    addContrast(ridge(phase, 0));
  }

  addContrast(4 * context.negative.values[at]);
  add(context.crowding.values[at]);
  add(context.wallPx[at]);
  add(Number(context.hasTime));
  add(Number(context.nearest[at] >= 0));
  addContrast(sample(filling, 0, 1.5) + sample(filling, 0, -1.5) - 2 * own);
  addContrast(sampleScale(scaleOf(context, Infinity), x, y));
  for (const value of context.trackFeatures[context.nearest[at]] ?? NO_TRACK) add(value);
}

type Shape = Record<'value' | 'slopeX' | 'slopeY' | 'xx' | 'yy' | 'xy', number>;

/** Derivatives in sigmas. */
function shapeAt({ image, stepPx, sigmaPx }: Scale, fullX: number, fullY: number): Shape {
  const [x, y, sigma] = [fullX / stepPx, fullY / stepPx, sigmaPx / stepPx];
  const value = sampleBilinear(image, x, y);
  const [left, right] = [sampleBilinear(image, x - 1, y), sampleBilinear(image, x + 1, y)];
  const [up, down] = [sampleBilinear(image, x, y - 1), sampleBilinear(image, x, y + 1)];
  const diagonal = sampleBilinear(image, x - 1, y - 1) + sampleBilinear(image, x + 1, y + 1);
  const [xx, yy] = [left + right - 2 * value, up + down - 2 * value];
  return {
    value,
    slopeX: (sigma * (right - left)) / 2,
    slopeY: (sigma * (down - up)) / 2,
    xx: sigma * sigma * xx,
    yy: sigma * sigma * yy,
    xy: (sigma * sigma * (diagonal - 2 * value - xx - yy)) / 2,
  };
}

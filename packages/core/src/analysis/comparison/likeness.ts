import type { Pixel } from '../../geometry';
import { blurKnown, floatImage, gaussianBlur, sampleBilinear, type FloatImage } from '../../image';
import { percentiles } from '../../math';
import type { Mapping } from './comparison';

/** Detail lies between these blurs: above the noise, and below the exposure and the blush. */
const [FINE_BLUR_PX, WIDE_BLUR_PX] = [0.7, 2.5];

/** Detail stronger than this share of the image counts no more, so that no one edge decides. */
const SATURATING_SHARE = 0.95;

/** Around a sparse tree that would be noise, so the strongest detail is cut by this factor at most. */
const [STRONGEST_SHARE, MOST_SATURATION] = [0.998, 5];

/** With less of the smaller field in common, a chance likeness is too easily found. */
const LEAST_OVERLAP_SHARE = 0.35;

// Globals are slow to reach in some sandboxes.
const [isUnknown, UNKNOWN] = [Number.isNaN, NaN];

/** An image's edges and lines. NaN in and beside what is not known. */
export interface Detail extends FloatImage {
  knownCount: number;
}

export function detailOf(image: FloatImage): Detail {
  const wide = blurKnown(image, WIDE_BLUR_PX).values;
  const detail = gaussianBlur(image, FINE_BLUR_PX).values.map((fine, at) => fine - wide[at]);
  const [common, rare] = percentiles(detail.map(Math.abs), [SATURATING_SHARE, STRONGEST_SHARE]);
  const strong = Math.max(common, rare / MOST_SATURATION) || 1;
  return {
    ...floatImage(
      image,
      detail.map((value) => Math.tanh(value / strong)),
    ),
    knownCount: detail.reduce((count, value) => count + (isUnknown(value) ? 0 : 1), 0),
  };
}

/** The middle of the detail, and how far from it the detail typically lies. */
export function extentOf({ columns, values }: Detail): { middle: Pixel; reachPx: number } {
  let [total, x, y, squares] = [Number.MIN_VALUE, 0, 0, 0];
  for (let at = 0; at < values.length; at++) {
    const weight = values[at] ** 2 || 0;
    const [column, row] = [at % columns, Math.floor(at / columns)];
    total += weight;
    x += weight * column;
    y += weight * row;
    squares += weight * (column ** 2 + row ** 2);
  }
  const middle = { x: x / total, y: y / total };
  return {
    middle,
    reachPx: Math.sqrt(Math.max(1, squares / total - middle.x ** 2 - middle.y ** 2)),
  };
}

/** `source` on the grid of `like`, which `mapping` takes into it. NaN beyond the source. */
export function resample(source: FloatImage, like: FloatImage, mapping: Mapping): FloatImage {
  const [a, b, c, d, e, f] = mapping;
  const image = floatImage(like);
  for (let row = 0, at = 0; row < like.rows; row++) {
    for (let column = 0; column < like.columns; column++, at++) {
      const x = a * column + c * row + e;
      const y = b * column + d * row + f;
      const isInside = x > -1 && y > -1 && x < source.columns && y < source.rows;
      image.values[at] = isInside ? sampleBilinear(source, x, y) : UNKNOWN;
    }
  }
  return image;
}

/**
 * The correlation of `fixed` with `moving` this many whole pixels further on, up to 1. It is
 * discounted for what the shift leaves out of the smaller field.
 */
export function likenessOf(fixed: Detail, moving: Detail, right = 0, down = 0): number {
  const { rows, columns } = fixed;
  const [own, other] = [fixed.values, moving.values];
  const offset = down * columns + right;
  let [count, product, ownSquares, otherSquares] = [0, 0, 0, 0];
  for (let row = Math.max(0, -down); row < Math.min(rows, rows - down); row++) {
    const end = row * columns + Math.min(columns, columns - right);
    for (let at = row * columns + Math.max(0, -right); at < end; at++) {
      const one = own[at];
      const two = other[at + offset];
      if (isUnknown(one * two)) continue;
      count++;
      product += one * two;
      ownSquares += one * one;
      otherSquares += two * two;
    }
  }
  const overlap = Math.min(1, count / Math.min(fixed.knownCount, moving.knownCount));
  if (!(overlap >= LEAST_OVERLAP_SHARE && ownSquares * otherSquares > 0)) return 0;
  return product * Math.sqrt(overlap / (ownSquares * otherSquares));
}

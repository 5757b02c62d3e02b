import { floatImage, type FloatImage } from '../../image';
import { median, percentile } from '../../math';

/** Tiles this many to a side are far wider than a vessel, and narrower than the skull's shading. */
const TILES_PER_SIDE = 12;

/** About this many pixels of a tile's side are read. */
const SAMPLES_PER_SIDE = 16;

/** Iodine only adds, so the background is found among the lowest tiles. */
const BACKGROUND_PERCENTILE = 0.2;

/** The median of each square of `sidePx`. NaN where most of the square is. */
export function tileMedians(image: FloatImage): FloatImage & { sidePx: number } {
  const { rows, columns, values } = image;
  const sidePx = Math.ceil(Math.max(rows, columns) / TILES_PER_SIDE);
  const stride = Math.ceil(sidePx / SAMPLES_PER_SIDE);
  const tiles = floatImage({
    rows: Math.ceil(rows / sidePx),
    columns: Math.ceil(columns / sidePx),
  });
  const medians = tiles.values.map((_, tile) => {
    const top = Math.floor(tile / tiles.columns) * sidePx;
    const left = (tile % tiles.columns) * sidePx;
    const samples: number[] = [];
    for (let y = top; y < Math.min(top + sidePx, rows); y += stride) {
      for (let x = left; x < Math.min(left + sidePx, columns); x += stride) {
        samples.push(values[y * columns + x]);
      }
    }
    return samples.filter(Number.isNaN).length > samples.length / 2 ? NaN : median(samples);
  });
  return { ...tiles, values: medians, sidePx };
}

/** The level of a contrast image where it holds no iodine. */
export function backgroundLevel(contrast: FloatImage): number {
  return percentile(tileMedians(contrast).values, BACKGROUND_PERCENTILE) || 0;
}

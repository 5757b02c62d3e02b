import { median } from '../../math';
import { transpose, type FloatImage } from '../../image';
import { transposed, widened, type Box } from './box';

/** No clipped vessel has an edge this straight and then a corner; no name fits in a smaller box. */
const LEAST_LENGTH_PX = 12;
const LEAST_DEPTH_PX = 5;

/** Resampling softens an edge this far. Beyond it, the image is no nearer to the paint than further out. */
const SOFT_PX = 2;

/** The step at a box's edge is this many times the image's own change over `SOFT_PX`. */
const LEAST_STEP_RATIO = 3;

/**
 * The rectangles that were filled with one value, as an anonymiser blacks out a name. Unlike air
 * or a vessel that is clipped, they have straight, abrupt edges. `lowest` and `highest` are each
 * pixel's extremes over the frames.
 */
export function findPaintedBoxes(lowest: FloatImage, highest: FloatImage): Box[] {
  const paint = lowest.values.slice();
  for (let at = 0; at < paint.length; at++) if (paint[at] !== highest.values[at]) paint[at] = NaN;
  const images = { paint: { ...lowest, values: paint }, picture: lowest };
  const upright = { paint: transpose(images.paint), picture: transpose(lowest) };
  return [...boxesOnLevelEdges(images), ...boxesOnLevelEdges(upright).map(transposed)].map((box) =>
    widened(box, SOFT_PX),
  );
}

interface Images {
  /** NaN where the pixel ever changes. */
  paint: FloatImage;
  picture: FloatImage;
}

/** Each stretch of a row where paint begins is pushed up or down for as long as the paint lasts. */
function boxesOnLevelEdges(images: Images): Box[] {
  const { rows, columns, values } = images.paint;
  const boxes: Box[] = [];
  for (const inward of [1, -1]) {
    for (let y = 1; y < rows - 1; y++) {
      const start = y * columns;
      for (let left = 0, end = 0; left < columns; left = ++end) {
        const paint = values[start + left];
        const isEdge = (at: number): boolean =>
          values[at] === paint && values[at - inward * columns] !== paint;
        if (!isEdge(start + left)) continue;
        while (end + 1 < columns && isEdge(start + end + 1)) end++;
        if (end - left + 1 < LEAST_LENGTH_PX) continue;
        const box = boxOnEdge(images, { left, right: end, y, inward });
        if (box) boxes.push(box);
      }
    }
  }
  return boxes;
}

function boxOnEdge(
  { paint: { rows, columns, values }, picture }: Images,
  { left, right, y, inward }: { left: number; right: number; y: number; inward: number },
): Box | null {
  const paint = values[y * columns + left];
  const isPainted = (row: number): boolean =>
    row >= 0 &&
    row < rows &&
    values.subarray(row * columns + left, row * columns + right + 1).every((at) => at === paint);
  let depth = 1;
  while (isPainted(y + inward * depth)) depth++;
  if (depth < LEAST_DEPTH_PX) return null;

  const valueAt = (column: number, row: number): number =>
    column >= 0 && column < columns ? picture.values[row * columns + column] : NaN;
  const isAbrupt = (length: number, beyond: (along: number, out: number) => number): boolean => {
    const typical = (of: (along: number) => number): number =>
      median(Array.from({ length }, (_, along) => Math.abs(of(along))));
    return (
      typical((along) => beyond(along, SOFT_PX) - paint) >
      LEAST_STEP_RATIO * typical((along) => beyond(along, SOFT_PX) - beyond(along, 2 * SOFT_PX))
    );
  };
  if (!isAbrupt(right - left + 1, (along, out) => valueAt(left + along, y - inward * out))) {
    return null;
  }
  const isBand = right - left + 1 === columns;
  const hasCorner =
    isAbrupt(depth, (along, out) => valueAt(left - out, y + inward * along)) ||
    isAbrupt(depth, (along, out) => valueAt(right + out, y + inward * along));
  const far = y + inward * (depth - 1);
  return isBand || hasCorner
    ? { left, right, top: Math.min(y, far), bottom: Math.max(y, far) }
    : null;
}

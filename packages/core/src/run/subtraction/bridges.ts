import type { ImageSize, Pixel } from '../../geometry';
import {
  floatImage,
  gaussianBlur,
  peakOfMeans,
  sampleBilinear,
  sampleFrames,
  type FloatImage,
  type PackedImage,
} from '../../image';
import { pixelsIn, widened, type Box } from './box';

/** Over this share of the image, about 20 mm, a vessel cannot be taken to run straight. */
const LONGEST_GAP_SHARE = 0.1;
/** The margins of the smallest box are nearly this wide. */
const LEAST_LONGEST_GAP_PX = 16;

/** Steps of 5° meet the thinnest vessel across a line of text. */
const DIRECTIONS: Pixel[] = Array.from({ length: 36 }, (_, at) => {
  const angle = (Math.PI * at) / 36;
  return { x: Math.cos(angle), y: Math.sin(angle) };
});

/** A vessel must lead to the gap from both sides: it is looked for at these shares of the gap beyond it. */
const APPROACH_SHARES = [0, 0.15, 0.3];

/** The peak image is blurred so, and then holds a vessel above this many times one pixel's noise. */
const BLUR_PX = 1;
const VESSEL_SDS = 2;

/**
 * Carries each vessel that meets a box from both sides straight across it, in place, and tells
 * whether there was one. Only pixels outside the boxes are read, so no letter can show through.
 */
export function bridgeBoxes(
  frames: readonly PackedImage[],
  boxes: readonly Box[],
  noise: number,
): boolean {
  if (boxes.length === 0) return false;
  const [size] = frames;
  const groups = frames.map((frame) => [frame]);
  const peak = gaussianBlur(floatImage(size, peakOfMeans(size, groups)), BLUR_PX);
  const least = VESSEL_SDS * noise;
  const covered = new Uint8Array(peak.values.length);
  for (const box of boxes) for (const pixel of pixelsIn(box, size)) covered[pixel] = 1;
  const met = boxes.filter((box) =>
    pixelsIn(widened(box, 2), size).some((pixel) => !covered[pixel] && peak.values[pixel] > least),
  );

  let bridged = false;
  for (const pixel of new Set(met.flatMap((box) => pixelsIn(box, size)))) {
    const place = { x: pixel % size.columns, y: Math.floor(pixel / size.columns) };
    const span = densestSpan(place, covered, peak, least);
    if (!span) continue;
    bridged = true;
    const [from, to] = span.ends.map(({ x, y }) => sampleFrames(frames, x, y));
    frames.forEach(({ levels, unit }, at) => {
      levels[pixel] = Math.round((from[at] + span.share * (to[at] - from[at])) / unit) || 0;
    });
  }
  return bridged;
}

/** A straight way over the boxes, and how far along it a pixel lies. */
interface Span {
  ends: Pixel[];
  share: number;
}

function densestSpan(
  place: Pixel,
  covered: Uint8Array,
  peak: FloatImage,
  least: number,
): Span | null {
  const longestPx = Math.max(
    LONGEST_GAP_SHARE * Math.max(peak.rows, peak.columns),
    LEAST_LONGEST_GAP_PX,
  );
  let [best, densest]: [Span | null, number] = [null, least];
  for (const { x, y } of DIRECTIONS) {
    const along = (px: number): Pixel => ({ x: place.x + px * x, y: place.y + px * y });
    const densityAt = (px: number): number => sampleBilinear(peak, along(px).x, along(px).y);
    const back = wayOut(place, { x: -x, y: -y }, covered, peak, longestPx);
    if (!(back < longestPx && densityAt(-back) > densest)) continue;
    const on = wayOut(place, { x, y }, covered, peak, longestPx - back);
    const gap = back + on;
    if (!(gap < longestPx)) continue;
    const density = Math.min(
      ...APPROACH_SHARES.flatMap((share) => [-back - share * gap, on + share * gap]).map(densityAt),
    );
    if (density <= densest) continue;
    [best, densest] = [{ ends: [along(-back), along(on)], share: back / gap }, density];
  }
  return best;
}

/** The distance to a place that is clear of the boxes and of the blur of their edge. Infinity if none is near. */
function wayOut(
  from: Pixel,
  step: Pixel,
  covered: Uint8Array,
  { rows, columns }: ImageSize,
  mostPx: number,
): number {
  for (let px = 1; px < mostPx; px++) {
    const x = Math.round(from.x + px * step.x);
    const y = Math.round(from.y + px * step.y);
    if (x < 0 || y < 0 || x >= columns || y >= rows) break;
    if (!covered[y * columns + x]) return px + 2 * BLUR_PX;
  }
  return Infinity;
}

import type { ImageSize } from '../../geometry';
import { negative, removeRidges, type FloatImage } from '../../image';
import { percentile } from '../../math';
import { heightOf, joined, transposed, widened, widthOf, type Box } from './box';
import { marksAbove, type Mark } from './marks';
import { noiseOfFrame } from './noise';
import { judgeWriting, type InkAt } from './writing';

/** No stroke reaches further from its middle than this share of the image. */
const STROKE_REACH = { share: 0.012, leastPx: 3 };

/** The ground lies in the noise's troughs, so a stroke is this many standard deviations above it. */
const LEAST_STROKE_SDS = 6;

/** A ground that is all but as high as the ink is taken to lie this share of the range below it. */
const LEAST_ROOM_SHARE = 0.1;

/** The ink's strength is unknown, so its outline is tried at each of these opacities. */
const OUTLINES = [1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32];

/** From the smallest legible letter to a heading. */
const LETTER_HEIGHT = { leastPx: 5, mostShare: 0.12 };

/** In letter heights: the widest space between words, between phrases, and between lines. */
const GAP = { word: 1.2, phrase: 2, line: 1.2 };

/** Letters of one line share this much of the lower one's height, and the taller is at most so many times it. */
const LEAST_OVERLAP = 0.6;
const MOST_HEIGHT_RATIO = 2.2;

/** The rest of a text has at least this share of a line's opacity. */
const SAME_INK_SHARE = 0.7;

/** A mark smaller than this share of the letters' height is a speck of noise. */
const LEAST_DOT_HEIGHTS = 0.15;

/** Another word may rise or descend beyond a row by this share of its height. */
const OVERHANG_HEIGHTS = 0.3;

/** Smoothed strokes reach a little beyond the ink, and accents further. */
const MARGIN = { px: 2, heights: 0.15 };

/** A line that is found twice is trimmed where it is this many times as high as the other time. */
const SWOLLEN_RATIO = 1.4;

/**
 * The lines of text in some pictures of one run, dark or light, level or upright. They are known
 * by their shape alone, so the ink may be grey, smoothed, or let the image through. NaN pixels are
 * taken to be hidden.
 */
export function findTextLines(pictures: readonly FloatImage[]): Box[] {
  const [lying, upright]: Box[][] = [[], []];
  for (const picture of pictures) {
    for (const image of [picture, negative(picture)]) {
      const { opacity, inked } = strokesOf(image);
      const { rows, columns, values } = opacity;
      const inkAt: InkAt = (x, y) =>
        x >= 0 && x < columns && y >= 0 && y < rows ? values[y * columns + x] : NaN;
      for (const outline of OUTLINES) {
        const marks = marksAbove(opacity, inked, outline);
        const turned = marks.map((mark) => ({ ...transposed(mark), peak: mark.peak }));
        lying.push(...textAmong(marks, inkAt, outline, image));
        upright.push(...textAmong(turned, (y, x) => inkAt(x, y), outline, image));
      }
    }
  }
  return trimmed(lying).concat(trimmed(upright).map(transposed));
}

/** The gaps between letters and a vessel that crosses them pass for letters too, and swell the line. */
function trimmed(lines: readonly Box[]): Box[] {
  return lines.map((line) => {
    const slim = lines.find(
      (other) =>
        other.top >= line.top &&
        other.bottom <= line.bottom &&
        SWOLLEN_RATIO * heightOf(other) < heightOf(line) &&
        2 * (Math.min(other.right, line.right) - Math.max(other.left, line.left)) > widthOf(line),
    );
    return slim ? { ...line, top: slim.top, bottom: slim.bottom } : line;
  });
}

/** How far each stroke rises from its ground toward the highest value, which is alike over bone and air. */
function strokesOf(image: FloatImage): { opacity: FloatImage; inked: number[] } {
  const sidePx = Math.max(image.rows, image.columns);
  const reachPx = Math.max(Math.round(STROKE_REACH.share * sidePx), STROKE_REACH.leastPx);
  const opacity = removeRidges(image, reachPx);
  const [given, { values }] = [image.values, opacity];
  let highest = -Infinity;
  for (let at = 0; at < given.length; at++) if (given[at] > highest) highest = given[at];
  const leastRoom = LEAST_ROOM_SHARE * (highest - percentile(given, 0));
  const leastRise = LEAST_STROKE_SDS * noiseOfFrame(image);
  const inked: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const rise = given[at] - values[at];
    const room = highest - values[at];
    values[at] = rise / (room > leastRoom ? room : leastRoom);
    if (rise > leastRise) inked.push(at);
  }
  return { opacity, inked };
}

/** The rows that are surely written, and the plausible ones beside them. */
function textAmong(marks: readonly Mark[], inkAt: InkAt, level: number, size: ImageSize): Box[] {
  const rows = rowsOf(marks, size).map((row) => ({ row, is: judgeWriting(row, inkAt, level) }));
  const text = new Set(rows.filter(({ is }) => is === 'sure').map(({ row }) => row));
  const lines: Box[] = [];
  for (const known of text) {
    const line = withRestOfLine(known, marks);
    for (const { row, is } of rows) if (is && isNextLine(row, line, known)) text.add(row);
    lines.push(widened(line, MARGIN.px + Math.round(MARGIN.heights * heightOf(known))));
  }
  return lines;
}

/** Joins marks of a letter's height that stand side by side. */
function rowsOf(marks: readonly Mark[], { rows, columns }: ImageSize): Mark[] {
  const tallest = LETTER_HEIGHT.mostShare * Math.max(rows, columns);
  const letters = marks
    .filter((mark) => heightOf(mark) >= LETTER_HEIGHT.leastPx && heightOf(mark) <= tallest)
    .sort((a, b) => a.left - b.left);
  const found: Mark[] = [];
  let open: number[] = [];
  for (const letter of letters) {
    open = open.filter((at) => letter.left - found[at].right <= GAP.word * heightOf(found[at]));
    const own = open.find((at) => areInLine(found[at], letter));
    if (own === undefined) open.push(found.push(letter) - 1);
    else
      found[own] = { ...joined(found[own], letter), peak: Math.max(found[own].peak, letter.peak) };
  }
  return found;
}

function areInLine(a: Box, b: Box): boolean {
  const [lower, taller] = [heightOf(a), heightOf(b)].sort((one, other) => one - other);
  const overlap = heightOf(a) + heightOf(b) - heightOf(joined(a, b));
  return overlap >= LEAST_OVERLAP * lower && taller <= MOST_HEIGHT_RATIO * lower;
}

/** Takes in the line's dots, dashes and short words. */
function withRestOfLine(row: Mark, marks: readonly Mark[]): Box {
  const height = heightOf(row);
  const band = widened(row, OVERHANG_HEIGHTS * height);
  const inBand = marks.filter(
    ({ left, right, top, bottom, peak }) =>
      Math.max(right - left, bottom - top) + 1 >= LEAST_DOT_HEIGHTS * height &&
      peak >= SAME_INK_SHARE * row.peak &&
      top >= band.top &&
      bottom <= band.bottom &&
      bottom >= row.top &&
      top <= row.bottom,
  );
  let line: Box = row;
  for (let width = 0; width < widthOf(line);) {
    width = widthOf(line);
    const { left, right } = widened(line, GAP.phrase * height);
    line = inBand.filter((mark) => mark.right >= left && mark.left <= right).reduce(joined, line);
  }
  return line;
}

/** Whether a row lies just above or below a line, in the type and ink of its `known` part. */
function isNextLine(row: Mark, line: Box, known: Mark): boolean {
  const height = heightOf(known);
  const near = widened(line, GAP.line * height);
  return (
    row.peak >= SAME_INK_SHARE * known.peak &&
    Math.abs(heightOf(row) - height) <= height / 2 &&
    (row.top > line.bottom || row.bottom < line.top) &&
    row.right >= near.left &&
    row.left <= near.right &&
    row.bottom >= near.top &&
    row.top <= near.bottom
  );
}

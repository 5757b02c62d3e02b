import { percentiles, sumOf } from '../../math';
import { heightOf, widthOf, type Box } from './box';

/** The ink at a place along a line, and across it. NaN where the image is hidden, or ends. */
export type InkAt = (along: number, across: number) => number;

/** A line is judged in slices about as wide as a letter, and needs so many on its baseline. */
const SLICE_HEIGHTS = 0.6;
const LEAST_SLICES = { plausible: 3, flawless: 4, sure: 8 };

/** A flawless row stands wholly apart, in an ink that is this opaque and this even. */
const FLAWLESS = { ink: 0.7, evenness: 0.9 };

/** Ink that goes on this far beyond the line is no letter's, as bits of a vessel lead on to more. */
const BEYOND = { leastPx: 2, heights: 0.1 };
const FAINT_LEVELS = 0.8;

/** This share of the slices end on the baseline, to within this share of the height; the rest descend. */
const LEAST_ON_BASELINE = 0.65;
const BASELINE_HEIGHTS = 1 / 12;

/** Letters are judged by their outline at about half of their ink, which is alike in all of them. */
const PEAK_LEVELS = { least: 1.4, most: 4 };
const LEAST_EVENNESS = 0.75;

/** In a slice, a line's middle rows cross this many strokes, and ink covers this share. */
const LEAST_STROKES = 0.9;
const LEAST_INK_SHARE = 0.15;

interface Slice {
  top: number;
  bottom: number;
  peak: number;
  /** The share that is ink. */
  cover: number;
  /** The mean number that a row of the line's middle half crosses. */
  strokes: number;
  leadsOn: boolean;
}

/**
 * Whether the shapes above `level` in a box are letters: many strokes of one ink on one baseline.
 * Vessels can form a few such by chance, so a short row is only `plausible`, unless it is flawless.
 */
export function judgeWriting(row: Box, inkAt: InkAt, level: number): 'sure' | 'plausible' | null {
  const height = heightOf(row);
  const slicePx = Math.ceil(SLICE_HEIGHTS * height);
  const count = Math.ceil(widthOf(row) / slicePx);
  if (count < LEAST_SLICES.plausible) return null;
  const slices = Array.from({ length: count }, (_, at) => {
    const left = row.left + at * slicePx;
    return sliceOf({ ...row, left, right: Math.min(left + slicePx - 1, row.right) }, inkAt, level);
  }).filter(({ peak }) => peak > 0);

  const [weak, strong] = percentiles(
    slices.map(({ peak }) => peak),
    [0.25, 0.75],
  );
  const isOneInk =
    weak >= Math.max(PEAK_LEVELS.least * level, LEAST_EVENNESS * strong) &&
    weak <= PEAK_LEVELS.most * level;

  const slackPx = Math.floor(BASELINE_HEIGHTS * height);
  const apart = slices.filter(({ leadsOn }) => !leadsOn);
  const mostAligned = (ends: number[]): number =>
    Math.max(...ends.map((low) => ends.filter((end) => end >= low && end <= low + slackPx).length));
  // Upright text may stand on either side.
  const onBaseline = Math.max(
    mostAligned(apart.map(({ bottom }) => bottom)),
    mostAligned(apart.map(({ top }) => top)),
  );
  const mean = (of: (slice: Slice) => number): number => sumOf(slices.map(of)) / slices.length;
  const isPlausible =
    isOneInk &&
    onBaseline >= Math.max(LEAST_SLICES.plausible, LEAST_ON_BASELINE * slices.length) &&
    mean(({ strokes }) => strokes) >= LEAST_STROKES &&
    mean(({ cover }) => cover) >= LEAST_INK_SHARE;
  if (!isPlausible) return null;
  const isFlawless =
    apart.length === slices.length && weak >= Math.max(FLAWLESS.ink, FLAWLESS.evenness * strong);
  return onBaseline >= LEAST_SLICES[isFlawless ? 'flawless' : 'sure'] ? 'sure' : 'plausible';
}

function sliceOf(box: Box, inkAt: InkAt, level: number): Slice {
  const height = heightOf(box);
  const beyondPx = Math.max(BEYOND.leastPx, Math.round(BEYOND.heights * height));
  const inset = height >> 2;
  const slice = { top: Infinity, bottom: 0, peak: 0, cover: 0, strokes: 0, leadsOn: false };
  for (let x = box.left; x <= box.right; x++) {
    // Fainter ink counts here, since a vessel fades below the level by degrees.
    const [above, below] = [inkAt(x, box.top - beyondPx), inkAt(x, box.bottom + beyondPx)];
    if (Math.max(above || 0, below || 0) > FAINT_LEVELS * level) slice.leadsOn = true;
    for (let y = box.top; y <= box.bottom; y++) {
      if (!(inkAt(x, y) > level)) continue;
      [slice.top, slice.bottom] = [Math.min(slice.top, y), Math.max(slice.bottom, y)];
      slice.peak = Math.max(slice.peak, inkAt(x, y));
      slice.cover += 1 / (height * widthOf(box));
      const isInMiddle = y >= box.top + inset && y <= box.bottom - inset;
      if (isInMiddle && !(inkAt(x - 1, y) > level)) slice.strokes += 1 / (height - 2 * inset);
    }
  }
  // A shutter or the image's rim cuts vessels off along a line too.
  if (Number.isNaN(inkAt(box.left, slice.top - 1))) slice.top = NaN;
  if (Number.isNaN(inkAt(box.left, slice.bottom + 1))) slice.bottom = NaN;
  return slice;
}

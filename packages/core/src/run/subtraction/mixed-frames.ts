import { extremesOfFrames } from '../../image';
import { bestOf, median, percentile, percentiles } from '../../math';
import { isFlat, type Thumbnail } from './thumbnail';

/** The cells whose levels are compared; the rest may be covered by vessels. */
const EVEN_CELLS = [0.15, 0.85];
const TAIL_SHARE = 0.01;

/** Bone makes a frame uneven by this share of its whole range, and this many times a subtracted one. */
const LEAST_NATIVE_UNEVENNESS = 0.3;
const LEAST_UNEVENNESS_RATIO = 3;

/** The share of a frame's steps from cell to cell that count as its edges. */
const EDGE_SHARE = 0.3;

/** A frame shows all of the bone's edges or none. Iodine's come and go by degrees. */
const SHOWN = { least: 0.75, hardly: 0.2 };

/** So many of the most uneven frames are tried as the native one: a dense stain can outdo the bone. */
const MOST_TRIED = 40;

/** The frames of a run that holds both kinds, counted from 0, and the kind that shows the injection. */
export interface Mixture {
  native: number[];
  subtracted: number[];
  main: 'native' | 'subtracted';
}

/** Judges each of `frames` as native or subtracted. Null if they are all of one kind. */
export function findMixture(
  thumbnails: readonly Thumbnail[],
  frames: readonly number[],
): Mixture | null {
  const unevenness = thumbnails.map(unevennessOf);
  const candidates = frames
    .filter((at) => unevenness[at] > LEAST_NATIVE_UNEVENNESS * rangeOf(thumbnails[at]))
    .sort((a, b) => unevenness[b] - unevenness[a]);
  const flattest = Math.min(...frames.map((at) => unevenness[at] || 0));
  for (const candidate of candidates.slice(0, MOST_TRIED)) {
    const mostFlat = unevenness[candidate] / LEAST_UNEVENNESS_RATIO;
    if (flattest > mostFlat) break;
    const shareIn = edgeShareOf(thumbnails[candidate]);
    const shares = frames.map((at) => shareIn(thumbnails[at]));
    const native = frames.filter((_, at) => shares[at] > SHOWN.least);
    const subtracted = frames.filter((_, at) => Math.abs(shares[at]) < SHOWN.hardly);
    if (native.length + subtracted.length < frames.length) continue;
    if (!(median(subtracted.map((at) => unevenness[at] || 0)) <= mostFlat)) continue;
    const main = bestOf(['subtracted', 'native'] as const, (kind) =>
      changeOver({ native, subtracted }[kind].map((at) => thumbnails[at])),
    );
    return { native, subtracted, main };
  }
  return null;
}

function unevennessOf(thumbnail: Thumbnail): number {
  const exposed = thumbnail.mean.values.filter((_, cell) => !isFlat(thumbnail, cell));
  const [low, high] = percentiles(exposed, EVEN_CELLS);
  return high - low;
}

/** Without the cells of text, whose ink would outdo the bone. */
function rangeOf(thumbnail: Thumbnail): number {
  const exposed = (values: Float32Array): Float32Array =>
    values.filter((_, cell) => !isFlat(thumbnail, cell));
  const [highest, lowest] = [exposed(thumbnail.highest), exposed(thumbnail.lowest)];
  return percentile(highest, 0.9) - percentile(lowest, 0.1);
}

/** Gives a function that tells how much of this frame's edges another frame shows. */
function edgeShareOf(template: Thumbnail): (other: Thumbnail) => number {
  const { values, columns } = template.mean;
  const steps = [...values.keys()]
    .flatMap((cell) => [
      [cell, (cell + 1) % columns ? cell + 1 : cell],
      [cell, cell + columns < values.length ? cell + columns : cell],
    ])
    .filter((ends) => !ends.some((cell) => isFlat(template, cell)))
    .map(([from, to]) => ({ from, to, height: values[to] - values[from] }));
  const least = percentile(
    steps.map(({ height }) => Math.abs(height)),
    1 - EDGE_SHARE,
  );
  const edges = steps.filter(({ height }) => Math.abs(height) > least);
  return ({ mean }) =>
    median(edges.map(({ from, to, height }) => (mean.values[to] - mean.values[from]) / height));
}

/** How much happens in these frames: their number, times the swing of the cells that change most. */
function changeOver(thumbnails: readonly Thumbnail[]): number {
  const { lowest, highest } = extremesOfFrames(thumbnails.map(({ mean }) => mean.values));
  const swings = highest.map((value, cell) => value - lowest[cell]);
  return thumbnails.length * (percentile(swings, 1 - TAIL_SHARE) - median(swings));
}

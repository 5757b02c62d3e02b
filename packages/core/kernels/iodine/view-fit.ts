import { all, mul, plus, sub, wholeOf } from '../lanes';
import { Floats, Span } from '../memory';
import { partEnd, partStart, takesPart } from '../parts';
import { deskOf, Field, Side } from './field';
import { Fit, fitPixels, growth } from './pixel-fit';

const LONGEST_SHIFT: f32 = 1.5;
/** Keeps a layer that a voxel touches from seeming unused. */
const TRACE: f32 = 1e-20;
/** Fainter rays than this, in units of the noise, all count alike. */
const FAINT_RAY_SDS: f32 = 20;

/** Brings the voxels nearer to one view, row by row. */
export function fitView(field: Field, side: Side, fit: Fit, freedom: f32): void {
  const desk = deskOf(field);
  while (takesPart(0, field.rows))
    for (
      let row = clearRowFrom(field, partStart), end = clearRowFrom(field, partEnd);
      row < end;
      row++
    ) {
      const first = side.rowStarts[row];
      project(field, side, row);
      fitPixels(fit, first, side.rowStarts[row + 1] - first, desk.spectra, desk.firsts, desk.lasts);
      correct(field, side, row, freedom);
    }
}

/** The next row that no earlier row's last quad reaches into, so that two threads never write one voxel. */
function clearRowFrom(field: Field, first: i32): i32 {
  const starts = field.rowStarts;
  let reached = 0;
  for (let row = 0; row < field.rows; row++) {
    if (row >= first && reached <= starts[row]) return row;
    reached = max(reached, starts[row] + ((starts[row + 1] - starts[row] + 3) & ~3));
  }
  return field.rows;
}

/** The share of a voxel's lag that a view adds to its arrival. */
function lagShareOf(field: Field, side: Side): f32 {
  return side == field.a ? -0.5 : 0.5;
}

/** Just short of it, so that there is always a later layer to blend with. */
function lastLayerOf(field: Field): v128 {
  return all(f32(field.layerCount) - 1.001);
}

/** NaN gives 0. */
function upTo(lastLayer: v128, layers: v128): v128 {
  return f32x4.pmin(lastLayer, f32x4.pmax(all(0), layers));
}

/** What a row's voxels add up to in each pixel and layer. A blind pixel is left empty. */
function project(field: Field, side: Side, row: i32): void {
  const layerCount = field.layerCount;
  const desk = deskOf(field);
  const spectra = desk.spectra;
  const firstPixel = side.rowStarts[row];
  const pixelCount = side.rowStarts[row + 1] - firstPixel;
  const start = field.rowStarts[row];
  const count = field.rowStarts[row + 1] - start;
  const cells = desk.cells,
    shares = desk.shares,
    amounts = desk.slopes;
  const lagShare = all(lagShareOf(field, side));
  const lastLayer = lastLayerOf(field);
  const iodine = field.iodine.from(start),
    arrival = field.arrival.from(start),
    lag = field.lag.from(start);
  const pixel = side.pixel.from(start),
    magnification = side.magnification.from(start);
  for (let at = 0; at < count; at += 4) {
    const seen = upTo(lastLayer, plus(arrival.four(at), lagShare, lag.four(at)));
    const layer = f32x4.floor(seen);
    const pixels = i32x4.sub(pixel.four(at), i32x4.splat(firstPixel));
    cells.setFour(at, i32x4.add(i32x4.mul(pixels, i32x4.splat(layerCount)), wholeOf(layer)));
    shares.setFour(at, sub(seen, layer));
    amounts.setFour(at, mul(iodine.four(at), magnification.four(at)));
  }
  spectra.clear(pixelCount * layerCount);
  for (let at = 0; at < count; at++) {
    const pair = spectra.from(cells[at]);
    const amount = amounts[at];
    const later = amount * shares[at];
    pair[0] += amount - later + TRACE;
    pair[1] += later + TRACE;
  }
  for (let at = 0; at < pixelCount; at++) {
    const spectrum = spectra.from(at * layerCount);
    if (side.blind[firstPixel + at]) spectrum.clear(layerCount);
    let first = 0,
      last = layerCount - 1;
    while (first + 4 <= last && !v128.any_true(spectrum.four(first))) first += 4;
    while (last - 4 >= first && !v128.any_true(spectrum.four(last - 3))) last -= 4;
    desk.firsts[at] = first;
    desk.lasts[at] =
      last - first < 4 && !v128.any_true(spectrum.four(max(0, last - 3))) ? -1 : last;
  }
}

function correct(field: Field, side: Side, row: i32, freedom: f32): void {
  const start = field.rowStarts[row];
  const count = field.rowStarts[row + 1] - start;
  const desk = deskOf(field);
  const spectra = desk.spectra,
    cells = desk.cells,
    pulls = desk.shares,
    slopes = desk.slopes;
  for (let at = 0; at < count; at++) {
    const pair = spectra.from(cells[at]);
    const earlier = pair[0],
      slope = pair[1] - earlier;
    slopes[at] = slope;
    pulls[at] = earlier + slope * pulls[at];
  }
  // The next row's voxels must not change.
  pulls.setFour(count, all(0));
  slopes.setFour(count, all(0));
  // This view's arrival moves all the way, and the other's follows as far as they are tied.
  const lastLayer = lastLayerOf(field);
  const ofArrival = all(1 - field.looseness / 2);
  const ofLag = all(2 * lagShareOf(field, side) * field.looseness);
  const iodine = field.iodine.from(start),
    arrival = field.arrival.from(start),
    lag = field.lag.from(start);
  for (let at = 0; at < count; at += 4) {
    const wanted = mul(all(freedom), slopes.four(at));
    const shift = f32x4.pmin(all(LONGEST_SHIFT), f32x4.pmax(all(-LONGEST_SHIFT), wanted));
    iodine.setFour(at, mul(iodine.four(at), growth(pulls.four(at))));
    arrival.setFour(at, upTo(lastLayer, plus(arrival.four(at), shift, ofArrival)));
    lag.setFour(at, plus(lag.four(at), shift, ofLag));
  }
}

/**
 * Adds the rows from `fromRow` up to `toRow` to the normal equations for a view's layer curves:
 * `gram` is layers by layers, and `misfits` layers by rank.
 */
export function sumMisfits(
  field: Field,
  side: Side,
  fit: Fit,
  noises: Floats,
  fromRow: i32,
  toRow: i32,
  gram: Span<f64>,
  misfits: Span<f64>,
): void {
  const layerCount = fit.layerCount,
    rank = fit.rank;
  const residual = side.sums,
    used = fit.pads[0].usedLayers;
  const desk = deskOf(field);
  for (let row = fromRow; row < toRow; row++) {
    project(field, side, row);
    for (let pixel = side.rowStarts[row], at = 0; pixel < side.rowStarts[row + 1]; pixel++, at++) {
      const spectrum = desk.spectra.from(at * layerCount);
      let count = 0;
      for (let layer = desk.firsts[at]; layer <= desk.lasts[at]; layer++) {
        used[count] = layer;
        count += i32(spectrum[layer] != 0);
      }
      let whole = FAINT_RAY_SDS * field.noise;
      for (let k = 0; k < rank; k += 4) residual.setFour(k, fit.curves.four(pixel * rank + k));
      for (let i = 0; i < count; i++) {
        const amount = spectrum[used[i]];
        const curve = fit.responses.from(used[i] * fit.width + ((rank * (rank + 1)) >> 1));
        whole += amount;
        for (let k = 0; k < rank; k += 4)
          residual.setFour(k, plus(residual.four(k), all(amount), curve.four(k)));
      }
      const scale = f64(whole * noises[pixel]);
      for (let i = 0; i < count; i++) {
        const layer = used[i];
        const weight = spectrum[layer] / (scale * scale);
        for (let k = 0; k < rank; k++) misfits[layer * rank + k] += weight * residual[k];
        for (let j = 0; j < count; j++)
          gram[layer * layerCount + used[j]] += weight * spectrum[used[j]];
      }
    }
  }
}

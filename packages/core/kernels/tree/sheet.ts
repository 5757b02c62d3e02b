import { add, all, blend, clamp, floored, mul, plus, sub, total } from '../lanes';
import { create, Floats, Ints, Quads, take } from '../memory';

/** One view of the beads. Each pixel has a time curve of `depth` quads. */
@unmanaged
export class Sheet {
  rows: i32;
  columns: i32;
  depth: i32;
  values: Quads;
  residual: Quads;
  weights: Floats;
  /** The bolus's curve at each knot, and between them at the bead in hand, with its slope by knots. */
  knots: Quads;
  knotCount: i32;
  curve: Quads;
  slope: Quads;
  /** The pixels under that bead, each with its attenuation and that by x, y and the radius's logarithm. */
  pixels: Ints;
  shadow: Quads;
  room: i32;
  count: i32;
  sums: Floats;
}

// One instance serves one sheet.
export let sheet = changetype<Sheet>(0);

export function createSheet(
  rows: i32,
  columns: i32,
  depth: i32,
  values: Quads,
  residual: Quads,
  weights: Floats,
  knots: Quads,
  knotCount: i32,
  pixels: Ints,
  shadow: Quads,
  room: i32,
  sums: Floats,
): void {
  sheet = create<Sheet>();
  sheet.rows = rows;
  sheet.columns = columns;
  sheet.depth = depth;
  sheet.values = values;
  sheet.residual = residual;
  sheet.weights = weights;
  sheet.knots = knots;
  sheet.knotCount = knotCount;
  sheet.curve = take<v128>(depth);
  sheet.slope = take<v128>(depth);
  sheet.pixels = pixels;
  sheet.shadow = shadow;
  sheet.room = room;
  sheet.sums = sums;
}

/**
 * Lays a disc on the sheet, and gives the number of its pixels. It has `entries` quads by squared
 * distance: the value, its derivative by that distance twice over, and by the radius's logarithm.
 */
export function cover(
  x: f32,
  y: f32,
  disc: Quads,
  entries: i32,
  reachPx: f32,
  height: f32,
  slope: f32,
): i32 {
  const perSquare = f32(entries) / (reachPx * reachPx);
  const left = max(0, i32(ceil(x - reachPx)));
  const right = min(sheet.columns - 1, i32(floor(x + reachPx)));
  const bottom = min(sheet.rows - 1, i32(floor(y + reachPx)));
  const pixels = sheet.pixels,
    shadow = sheet.shadow;
  let count = 0;
  for (let row = max(0, i32(ceil(y - reachPx))); row <= bottom; row++) {
    if (count + right - left >= sheet.room) break;
    const dy = f32(row) - y;
    const scale = f32x4(height, 0, slope * dy, height);
    for (let column = left; column <= right; column++) {
      const dx = f32(column) - x;
      const entry = floored((dx * dx + dy * dy) * perSquare);
      pixels[count] = row * sheet.columns + column;
      shadow[count] = mul(disc[min(entry, entries - 1)], f32x4.replace_lane(scale, 1, slope * dx));
      count += i32(entry < entries);
    }
  }
  return (sheet.count = count);
}

function readCurve(knot: f32, curve: Quads): void {
  const depth = sheet.depth;
  const place = clamp<f32>(knot, 0, f32(sheet.knotCount) - 1.001);
  const before = sheet.knots.from(floored(place) * depth);
  for (let k = 0; k < depth; k++)
    curve[k] = blend(before[k], before[depth + k], all(place - floor(place)));
}

/** The slope is of the curve's shape alone: its height says nothing about time. Sums 0 and 1 get their squared lengths. */
function readWithSlope(knot: f32): void {
  const curve = sheet.curve,
    slope = sheet.slope;
  const depth = sheet.depth;
  readCurve(knot + 0.5, slope);
  readCurve(knot - 0.5, curve);
  for (let k = 0; k < depth; k++) slope[k] = sub(slope[k], curve[k]);
  readCurve(knot, curve);
  const size = product(curve, curve);
  const along = all(-product(slope, curve) / (size + 1e-30));
  for (let k = 0; k < depth; k++) slope[k] = plus(slope[k], curve[k], along);
  sheet.sums[0] = size;
  sheet.sums[1] = product(slope, slope);
}

export function product(a: Quads, b: Quads): f32 {
  let sum = mul(a[0], b[0]);
  for (let k = 1, depth = sheet.depth; k < depth; k++) sum = plus(sum, a[k], b[k]);
  return total(sum);
}

/** Takes so much of the covering disc from the residual. */
export function paint(knot: f32, iodinePerMm: f32): void {
  const depth = sheet.depth;
  const pixels = sheet.pixels,
    shadow = changetype<Floats>(sheet.shadow);
  readCurve(knot, sheet.curve);
  for (let k = 0; k < depth; k++) {
    const curve = mul(all(-iodinePerMm), sheet.curve[k]);
    const residual = sheet.residual.from(k);
    for (let at = 0, count = sheet.count; at < count; at++) {
      const place = pixels[at] * depth;
      residual[place] = plus(residual[place], all(shadow[4 * at]), curve);
    }
  }
}

/** From sum 2 on: the force on the arrival, nothing, then the forces and weights of the shadow's four figures. */
export function sumPulls(knot: f32): void {
  readWithSlope(knot);
  const depth = sheet.depth;
  const curve = sheet.curve,
    slope = sheet.slope;
  let forces = all(0),
    weights = forces,
    later = forces;
  for (let at = 0, count = sheet.count; at < count; at++) {
    const pixel = sheet.pixels[at];
    const residual = sheet.residual.from(pixel * depth);
    const weighted = mul(all(sheet.weights[pixel]), sheet.shadow[at]);
    let more = mul(residual[0], curve[0]);
    let late = mul(residual[0], slope[0]);
    for (let k = 1; k < depth; k++) {
      more = plus(more, residual[k], curve[k]);
      late = plus(late, residual[k], slope[k]);
    }
    forces = plus(forces, weighted, all(total(more)));
    weights = plus(weights, weighted, sheet.shadow[at]);
    later = plus(later, late, f32x4.shuffle(weighted, weighted, 0, 0, 0, 0));
  }
  sheet.sums[2] = total(later);
  sheet.sums.setFour(4, forces);
  sheet.sums.setFour(8, weights);
}

/** From sum 2 on: the curve's product with the nearest pixel; the residual's with the curve, the slope and itself. */
export function sumSupport(knot: f32, x: f32, y: f32, pixel: i32): void {
  readWithSlope(knot);
  const depth = sheet.depth;
  const column = clamp<f32>(x, 0, f32(sheet.columns) - 1.001);
  const row = clamp<f32>(y, 0, f32(sheet.rows) - 1.001);
  const across = all(column - floor(column)),
    down = all(row - floor(row));
  const top = sheet.residual.from((floored(row) * sheet.columns + floored(column)) * depth);
  const bottom = top.from(sheet.columns * depth);
  let unexplained = all(0),
    later = unexplained,
    left = unexplained;
  for (let k = 0; k < depth; k++) {
    const value = blend(
      blend(top[k], top[depth + k], across),
      blend(bottom[k], bottom[depth + k], across),
      down,
    );
    unexplained = plus(unexplained, value, sheet.curve[k]);
    later = plus(later, value, sheet.slope[k]);
    left = add(left, mul(value, value));
  }
  const shown = product(sheet.values.from(pixel * depth), sheet.curve);
  sheet.sums.setFour(2, f32x4(shown, total(unexplained), total(later), total(left)));
}

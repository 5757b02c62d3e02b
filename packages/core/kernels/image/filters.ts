import { add, all, blend, clamp, floored, lesser, mul, plus } from '../lanes';
import { Floats, take } from '../memory';

/** `weights` are those at 0 to `reach` pixels from the centre. */
export function blur(
  from: Floats,
  to: Floats,
  rows: i32,
  columns: i32,
  weights: Floats,
  reach: i32,
): void {
  const line = take<f32>(columns + 2 * reach).from(reach);
  const middle = all(weights[0]);
  for (let y = 0; y < rows; y++) {
    const own = from.from(y * columns);
    for (let x = 0; x < columns; x += 4) line.setFour(x, mul(middle, own.four(x)));
    for (let step = 1; step <= reach; step++) {
      const above = from.from(max(y - step, 0) * columns);
      const below = from.from(min(y + step, rows - 1) * columns);
      const weight = all(weights[step]);
      for (let x = 0; x < columns; x += 4) {
        line.setFour(x, plus(line.four(x), weight, add(above.four(x), below.four(x))));
      }
    }
    continueEnds(line, columns, reach);
    for (let x = 0; x < columns; x += 4) {
      let sum = mul(middle, line.four(x));
      for (let step = 1; step <= reach; step++) {
        sum = plus(sum, all(weights[step]), add(line.four(x - step), line.four(x + step)));
      }
      to.setFour(y * columns + x, sum);
    }
  }
}

function continueEnds(line: Floats, columns: i32, reach: i32): void {
  for (let step = 1; step <= reach; step++) {
    line[-step] = line[0];
    line[columns - 1 + step] = line[columns - 1];
  }
}

export function shrink(from: Floats, to: Floats, rows: i32, columns: i32, factor: i32): void {
  const sums = take<f32>(columns);
  for (let top = 0, cell = 0; top < rows; top += factor) {
    const height = min(factor, rows - top);
    for (let x = 0; x < columns; x += 4) {
      let sum = from.four(top * columns + x);
      for (let y = top + 1; y < top + height; y++) sum = add(sum, from.four(y * columns + x));
      sums.setFour(x, sum);
    }
    for (let x = 0; x < columns; cell++) {
      const width = min(factor, columns - x);
      let sum: f32 = 0;
      for (const end = x + width; x < end; x++) sum += sums[x];
      to[cell] = sum / f32(width * height);
    }
  }
}

export function placeAmongCells(pixel: i32, factor: i32, cells: i32): f32 {
  return clamp<f32>((f32(pixel) + 0.5) / f32(factor) - 0.5, 0, f32(cells - 1));
}

export function enlarge(
  from: Floats,
  cellRows: i32,
  cellColumns: i32,
  factor: i32,
  to: Floats,
  rows: i32,
  columns: i32,
): void {
  const wide = take<f32>(cellRows * columns);
  for (let x = 0; x < columns; x++) {
    const place = placeAmongCells(x, factor, cellColumns);
    const left = floored(place);
    const right = floored(ceil(place));
    for (let y = 0; y < cellRows; y++) {
      const line = from.from(y * cellColumns);
      wide[y * columns + x] = line[left] + (place - f32(left)) * (line[right] - line[left]);
    }
  }
  for (let y = 0; y < rows; y++) {
    blendRows(wide, columns, placeAmongCells(y, factor, cellRows), to.from(y * columns));
  }
}

function blendRows(image: Floats, columns: i32, row: f32, line: Floats): void {
  const above = image.from(floored(row) * columns);
  const below = image.from(floored(ceil(row)) * columns);
  const share = all(row - floor(row));
  for (let x = 0; x < columns; x += 4) line.setFour(x, blend(above.four(x), below.four(x), share));
}

/** Each pixel takes the value from `byX` columns and `byY` rows further on. The edge continues. */
export function shift(from: Floats, to: Floats, rows: i32, columns: i32, byX: f32, byY: f32): void {
  const across = clamp<f32>(byX, -f32(columns), f32(columns));
  const reach = floored(abs(across)) + 1;
  const line = take<f32>(columns + 2 * reach).from(reach);
  const left = line.from(floored(across));
  const right = line.from(floored(ceil(across)));
  const share = all(across - floor(across));
  for (let y = 0; y < rows; y++) {
    blendRows(from, columns, lesser<f32>(max<f32>(f32(y) + byY, 0), f32(rows - 1)), line);
    continueEnds(line, columns, reach);
    for (let x = 0; x < columns; x += 4) {
      to.setFour(y * columns + x, blend(left.four(x), right.four(x), share));
    }
  }
}

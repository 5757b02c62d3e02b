import { all, floored, greater, mul, plus, sub } from '../lanes';
import { Floats, Ints, Quads, Span, take } from '../memory';

/** Samples a pixel each way, which keeps vessels of a pixel's width unbroken. */
const OVERSAMPLING = 2;
/** Light from everywhere, and the rest from the viewer: even, so that colours can be read. */
const AMBIENT: f32 = 0.35;

/** `camera` has a quad for x, y, z and 1: what each adds to the column, the row and the nearness. */
export function drawSurface(
  positions: Floats,
  normals: Floats,
  colours: Span<u8>,
  vertexCount: i32,
  triangles: Ints,
  triangleCount: i32,
  camera: Quads,
  rows: i32,
  columns: i32,
  rgb: Span<u8>,
): void {
  const seen = take<v128>(vertexCount);
  const toSamples = f32x4(OVERSAMPLING as f32, OVERSAMPLING as f32, 1, 0);
  const toMiddle = f32x4(f32(OVERSAMPLING - 1) / 2, f32(OVERSAMPLING - 1) / 2, 0, 0);
  for (let at = 0; at < vertexCount; at++) {
    const place = plus(toMiddle, toSamples, turned(camera[3], positions.from(3 * at), camera));
    const facing = f32x4.extract_lane(turned(all(0), normals.from(3 * at), camera), 2);
    seen[at] = f32x4.replace_lane(place, 3, AMBIENT + (1 - AMBIENT) * greater<f32>(facing, 0));
  }
  const width = OVERSAMPLING * columns;
  const vertices = nearestVertices(triangles, triangleCount, seen, OVERSAMPLING * rows, width);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at += 3) {
      let sum = all(0);
      for (let sample = 0; sample < OVERSAMPLING * OVERSAMPLING; sample++) {
        const y = OVERSAMPLING * row + sample / OVERSAMPLING;
        const vertex = vertices[y * width + OVERSAMPLING * column + (sample % OVERSAMPLING)] - 1;
        if (vertex < 0) continue;
        const colour = colours.from(3 * vertex);
        const light = all(f32x4.extract_lane(seen[vertex], 3));
        sum = plus(sum, light, f32x4(colour[0], colour[1], colour[2], 0));
      }
      const mean = i32x4.trunc_sat_f32x4_s(
        plus(all(0.5), sum, all(1 / f32(OVERSAMPLING * OVERSAMPLING))),
      );
      rgb[at] = u8(i32x4.extract_lane(mean, 0));
      rgb[at + 1] = u8(i32x4.extract_lane(mean, 1));
      rgb[at + 2] = u8(i32x4.extract_lane(mean, 2));
    }
  }
}

function turned(start: v128, vector: Floats, camera: Quads): v128 {
  const across = plus(mul(all(vector[0]), camera[0]), all(vector[1]), camera[1]);
  return f32x4.add(start, plus(across, all(vector[2]), camera[2]));
}

/** For each sample, 1 more than the closest corner of the foremost triangle, or 0. A triangle is about a pixel. */
function nearestVertices(triangles: Ints, count: i32, seen: Quads, rows: i32, columns: i32): Ints {
  const vertices = take<i32>(rows * columns);
  const nearness = take<f32>(rows * columns);
  vertices.clear(rows * columns);
  for (let first = 0; first < 3 * count; first += 3) {
    const a = seen[triangles[first]],
      b = seen[triangles[first + 1]],
      c = seen[triangles[first + 2]];
    const ax = f32x4.extract_lane(a, 0),
      ay = f32x4.extract_lane(a, 1);
    const toB = sub(b, a),
      toC = sub(c, a);
    const bx = f32x4.extract_lane(toB, 0),
      by = f32x4.extract_lane(toB, 1);
    const cx = f32x4.extract_lane(toC, 0),
      cy = f32x4.extract_lane(toC, 1);
    const area = bx * cy - by * cx;
    // Rows run downward, so a triangle that faces the viewer has a negative area.
    if (!(area < 0)) continue;
    const low = f32x4.ceil(f32x4.pmin(a, f32x4.pmin(b, c)));
    const high = f32x4.pmax(a, f32x4.pmax(b, c));
    const left = max(0, floored(f32x4.extract_lane(low, 0)));
    const right = min(columns - 1, floored(f32x4.extract_lane(high, 0)));
    const bottom = min(rows - 1, floored(f32x4.extract_lane(high, 1)));
    for (let y = max(0, floored(f32x4.extract_lane(low, 1))); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const ofB = ((f32(x) - ax) * cy - (f32(y) - ay) * cx) / area;
        const ofC = (bx * (f32(y) - ay) - by * (f32(x) - ax)) / area;
        const ofA: f32 = 1 - ofB - ofC;
        if (i32(ofA < 0) | i32(ofB < 0) | i32(ofC < 0)) continue;
        const near = f32x4.extract_lane(plus(plus(a, all(ofB), toB), all(ofC), toC), 2);
        const at = y * columns + x;
        if (vertices[at] && near <= nearness[at]) continue;
        nearness[at] = near;
        vertices[at] = 1 + triangles[first + (ofA >= ofB && ofA >= ofC ? 0 : ofB >= ofC ? 1 : 2)];
      }
    }
  }
  return vertices;
}

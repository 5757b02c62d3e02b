import { standardAxes, type CArmAngles, type ImageSize, type Vec3 } from '../../geometry';
import type { Mesh } from '../mesh';
import { blackPicture, type Picture } from '../picture';

/** A parallel view, head up, from the detector's side of a C-arm at these angles. */
export interface Camera extends CArmAngles, ImageSize {
  centre: Vec3;
  mmPerPixel: number;
}

/** Samples a pixel each way, which keeps vessels of a pixel's width unbroken. */
const OVERSAMPLING = 2;
/** Light from everywhere, and the rest from the viewer: even, so that colours can be read. */
const AMBIENT = 0.35;
/** Column, row, nearness and brightness. */
const VERTEX_NUMBERS = 4;

/** `colours` has three bytes a vertex. */
export function renderSurface(mesh: Mesh, colours: Uint8Array, camera: Camera): Picture {
  const seen = projectVertices(mesh, camera);
  const vertices = nearestVertices(mesh.triangles, seen, camera);
  const picture = blackPicture(camera);
  const rgb = new Uint8ClampedArray(picture.rgb.buffer);
  const columns = OVERSAMPLING * camera.columns;
  for (let at = 0; at < vertices.length; at++) {
    const vertex = vertices[at];
    if (vertex < 0) continue;
    const row = Math.floor(at / columns / OVERSAMPLING);
    const pixel = row * camera.columns + Math.floor((at % columns) / OVERSAMPLING);
    const share = seen[VERTEX_NUMBERS * vertex + 3] / OVERSAMPLING ** 2;
    for (let channel = 0; channel < 3; channel++) {
      rgb[3 * pixel + channel] += share * colours[3 * vertex + channel];
    }
  }
  return picture;
}

function projectVertices({ positions, normals }: Mesh, camera: Camera): Float32Array {
  const { right, down, beam } = standardAxes(camera);
  const { centre } = camera;
  const perMm = OVERSAMPLING / camera.mmPerPixel;
  const middleX = (OVERSAMPLING * camera.columns - 1) / 2;
  const middleY = (OVERSAMPLING * camera.rows - 1) / 2;
  const seen = new Float32Array((VERTEX_NUMBERS * positions.length) / 3);
  for (let at = 0, to = 0; at < positions.length; at += 3, to += VERTEX_NUMBERS) {
    const x = positions[at] - centre[0];
    const y = positions[at + 1] - centre[1];
    const z = positions[at + 2] - centre[2];
    const facing = normals[at] * beam[0] + normals[at + 1] * beam[1] + normals[at + 2] * beam[2];
    seen[to] = middleX + perMm * (x * right[0] + y * right[1] + z * right[2]);
    seen[to + 1] = middleY + perMm * (x * down[0] + y * down[1] + z * down[2]);
    seen[to + 2] = x * beam[0] + y * beam[1] + z * beam[2];
    seen[to + 3] = AMBIENT + (1 - AMBIENT) * Math.max(0, facing);
  }
  return seen;
}

/** For each sample, the closest corner of the foremost triangle, or -1. A triangle is about a pixel. */
function nearestVertices(triangles: Uint32Array, seen: Float32Array, size: ImageSize): Int32Array {
  const [rows, columns] = [OVERSAMPLING * size.rows, OVERSAMPLING * size.columns];
  const vertices = new Int32Array(rows * columns).fill(-1);
  const nearness = new Float32Array(rows * columns);
  for (let first = 0; first < triangles.length; first += 3) {
    const a = VERTEX_NUMBERS * triangles[first];
    const b = VERTEX_NUMBERS * triangles[first + 1];
    const c = VERTEX_NUMBERS * triangles[first + 2];
    const ax = seen[a];
    const ay = seen[a + 1];
    const bx = seen[b] - ax;
    const by = seen[b + 1] - ay;
    const cx = seen[c] - ax;
    const cy = seen[c + 1] - ay;
    const area = bx * cy - by * cx;
    // Rows run downward, so a triangle that faces the viewer has a negative area.
    if (area >= 0) continue;
    const left = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx)));
    const right = Math.min(columns - 1, ax + Math.max(0, bx, cx));
    const bottom = Math.min(rows - 1, ay + Math.max(0, by, cy));
    for (let y = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const ofB = ((x - ax) * cy - (y - ay) * cx) / area;
        const ofC = (bx * (y - ay) - by * (x - ax)) / area;
        const ofA = 1 - ofB - ofC;
        if (ofA < 0 || ofB < 0 || ofC < 0) continue;
        const near = ofA * seen[a + 2] + ofB * seen[b + 2] + ofC * seen[c + 2];
        const at = y * columns + x;
        if (vertices[at] >= 0 && near <= nearness[at]) continue;
        nearness[at] = near;
        vertices[at] = triangles[first + (ofA >= ofB && ofA >= ofC ? 0 : ofB >= ofC ? 1 : 2)];
      }
    }
  }
  return vertices;
}

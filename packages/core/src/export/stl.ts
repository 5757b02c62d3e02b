import { cross, length, subtract, type Vec3 } from '../geometry';
import type { Mesh } from '../projector';
import { headerText } from './header-text';

const HEADER_BYTES = 80;
const COUNT_BYTES = 4;
const TRIANGLE_BYTES = 50;

/** Binary, in LPS mm. 3D Slicer reads the space from the header. */
export function formatStl(
  { positions, triangles }: Mesh,
  marks: readonly string[],
): Uint8Array<ArrayBuffer> {
  const count = triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + COUNT_BYTES + count * TRIANGLE_BYTES);
  const data = new DataView(bytes.buffer);
  bytes.set(headerText(marks, '; SPACE=LPS'));
  data.setUint32(HEADER_BYTES, count, true);
  const cornerAt = (index: number): Vec3 => {
    const first = 3 * triangles[index];
    return [positions[first], positions[first + 1], positions[first + 2]];
  };
  const write = (at: number, vector: Vec3, by = 1): void => {
    for (let axis = 0; axis < 3; axis++) data.setFloat32(at + 4 * axis, vector[axis] * by, true);
  };
  for (let triangle = 0; triangle < count; triangle++) {
    const at = HEADER_BYTES + COUNT_BYTES + triangle * TRIANGLE_BYTES;
    const a = cornerAt(3 * triangle);
    const b = cornerAt(3 * triangle + 1);
    const c = cornerAt(3 * triangle + 2);
    const outward = cross(subtract(b, a), subtract(c, a));
    write(at, outward, 1 / (length(outward) || 1));
    write(at + 12, a);
    write(at + 24, b);
    write(at + 36, c);
  }
  return bytes;
}

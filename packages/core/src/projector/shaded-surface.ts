import { dot, scale, standardAxes, type CArmAngles, type ImageSize, type Vec3 } from '../geometry';
import { borrowHeap } from '../kernels';
import type { Mesh } from './mesh';
import type { Picture } from './picture';

/** A parallel view, head up, from the detector's side of a C-arm at these angles. */
export interface Camera extends CArmAngles, ImageSize {
  centre: Vec3;
  mmPerPixel: number;
}

/** `colours` has three bytes a vertex. */
export function renderSurface(mesh: Mesh, colours: Uint8Array, camera: Camera): Picture {
  const { positions, normals, triangles } = mesh;
  const { rows, columns, centre, mmPerPixel } = camera;
  const { right, down, beam } = standardAxes(camera);
  const axes = [scale(right, 1 / mmPerPixel), scale(down, 1 / mmPerPixel), beam];
  const middle = [(columns - 1) / 2, (rows - 1) / 2, 0];
  const matrix = [
    ...[0, 1, 2].flatMap((along) => [...axes.map((axis) => axis[along]), 0]),
    ...axes.map((axis, at) => middle[at] - dot(axis, centre)),
    0,
  ];
  const heap = borrowHeap(4 * positions.length + triangles.length + 9 * rows * columns);
  const rgb = heap.take(Uint8Array, 3 * rows * columns);
  heap.run.drawSurface(
    heap.floatsOf(positions),
    heap.floatsOf(normals),
    heap.copy(Uint8Array, colours),
    positions.length / 3,
    heap.copy(Uint32Array, triangles),
    triangles.length / 3,
    heap.floatsOf(matrix),
    rows,
    columns,
    rgb,
  );
  return { rows, columns, rgb: rgb.slice() };
}

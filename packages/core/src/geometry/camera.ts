import { cross, dot, normalise, subtract, toRadians, type Pixel, type Vec3 } from './vector';
import { project, type ImageSize, type View } from './view';

/** All that a fit needs of a projection, be its rays a cone or parallel. */
export interface Camera extends ImageSize {
  project(point: Vec3): Pixel;
  /** The unit direction of the ray through a point. */
  rayAt(point: Vec3): Vec3;
}

export function coneCamera(view: View): Camera {
  return {
    rows: view.rows,
    columns: view.columns,
    project: (point) => project(view, point),
    rayAt: (point) => normalise(subtract(point, view.source)),
  };
}

/** As in MR angiography. `right` and `down` are unit vectors, and the origin falls on `origin`. */
export function parallelCamera(
  { rows, columns }: ImageSize,
  { right, down, origin }: { right: Vec3; down: Vec3; origin: Pixel },
  mmPerPixel: number,
): Camera {
  const ray = cross(right, down);
  return {
    rows,
    columns,
    project: (point) => ({
      x: origin.x + dot(point, right) / mmPerPixel,
      y: origin.y + dot(point, down) / mmPerPixel,
    }),
    rayAt: () => ray,
  };
}

/** The same view, with all that it shows moved by so many pixels. */
export function shiftedCamera(camera: Camera, shift: Pixel): Camera {
  return {
    ...camera,
    project(point) {
      const { x, y } = camera.project(point);
      return { x: x + shift.x, y: y + shift.y };
    },
  };
}

/** How far a point's image moves for each mm that the point moves along a unit direction. */
export function pixelsPerMm(camera: Camera, point: Vec3, direction: Vec3): Pixel {
  const from = camera.project(point);
  const to = camera.project([
    point[0] + direction[0],
    point[1] + direction[1],
    point[2] + direction[2],
  ]);
  return { x: to.x - from.x, y: to.y - from.y };
}

/** Some unit vector square to this one. */
export function squareTo(direction: Vec3): Vec3 {
  return normalise(cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
}

export function pixelSizeMm(camera: Camera, point: Vec3): number {
  const { x, y } = pixelsPerMm(camera, point, squareTo(camera.rayAt(point)));
  return 1 / Math.hypot(x, y);
}

/** Views this close show the same width. */
const DISTINCT_COSINE = Math.cos(toRadians(15));

/** The distinct ones among unit directions. */
export function distinctDirections(directions: readonly Vec3[]): Vec3[] {
  const distinct: Vec3[] = [];
  for (const direction of directions) {
    if (distinct.every((other) => Math.abs(dot(other, direction)) < DISTINCT_COSINE)) {
      distinct.push(direction);
    }
  }
  return distinct;
}

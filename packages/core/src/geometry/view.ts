import { orientedAxes, standardAxes, type CArmAngles, type Orientation } from './orientation';
import { add, addScaled, dot, normalise, scale, subtract, type Pixel, type Vec3 } from './vector';

export interface ImageSize {
  rows: number;
  columns: number;
}

/** All that is needed to place an image in the patient. */
export interface CArmGeometry extends CArmAngles {
  sourceToDetectorMm: number;
  sourceToIsocentreMm: number;
  /** On the detector, in DICOM's order. */
  pixelSpacingMm: readonly [betweenRows: number, betweenColumns: number];
  orientation: Orientation;
}

/** A cone-beam camera in patient LPS. Its central ray meets the middle of the image. */
export interface View extends ImageSize {
  source: Vec3;
  /** Unit vectors: toward the detector, toward higher columns, toward higher rows. */
  beam: Vec3;
  right: Vec3;
  down: Vec3;
  sourceToDetectorMm: number;
  pixelSpacingMm: CArmGeometry['pixelSpacingMm'];
}

export type ProjectionMatrix = [number[], number[], number[]];

/** The view of a C-arm whose isocentre is the origin. */
export function createView(geometry: CArmGeometry, { rows, columns }: ImageSize): View {
  const { beam } = standardAxes(geometry);
  return {
    rows,
    columns,
    beam,
    ...orientedAxes(geometry, geometry.orientation),
    source: scale(beam, -geometry.sourceToIsocentreMm),
    sourceToDetectorMm: geometry.sourceToDetectorMm,
    pixelSpacingMm: geometry.pixelSpacingMm,
  };
}

/** Three rows of four: (x, y, z, 1) to depth * (column, row, 1), with depth in mm along the beam. */
export function projectionMatrix(view: View): ProjectionMatrix {
  const row = (axis: Vec3): number[] => [...axis, -dot(axis, view.source)];
  const imageRow = (axis: Vec3, spacingMm: number, size: number): number[] =>
    row(addScaled(scale(axis, view.sourceToDetectorMm / spacingMm), view.beam, (size - 1) / 2));
  return [
    imageRow(view.right, view.pixelSpacingMm[1], view.columns),
    imageRow(view.down, view.pixelSpacingMm[0], view.rows),
    row(view.beam),
  ];
}

export function magnificationAt(view: View, point: Vec3): number {
  return view.sourceToDetectorMm / dot(subtract(point, view.source), view.beam);
}

/** The size in the patient of one pixel at this point; the geometric mean for oblong pixels. */
export function mmPerPixelAt(view: View, point: Vec3): number {
  return Math.sqrt(view.pixelSpacingMm[0] * view.pixelSpacingMm[1]) / magnificationAt(view, point);
}

export function project(view: View, point: Vec3): Pixel {
  const ray = scale(subtract(point, view.source), magnificationAt(view, point));
  return {
    x: (view.columns - 1) / 2 + dot(ray, view.right) / view.pixelSpacingMm[1],
    y: (view.rows - 1) / 2 + dot(ray, view.down) / view.pixelSpacingMm[0],
  };
}

/** The unit direction from the source through a pixel. */
export function rayThrough(view: View, pixel: Pixel): Vec3 {
  const across = scale(view.right, (pixel.x - (view.columns - 1) / 2) * view.pixelSpacingMm[1]);
  const along = scale(view.down, (pixel.y - (view.rows - 1) / 2) * view.pixelSpacingMm[0]);
  return normalise(addScaled(add(across, along), view.beam, view.sourceToDetectorMm));
}

import {
  orientedAxes,
  standardAxes,
  type CArmAngles,
  type ImageAxes,
  type Orientation,
} from './orientation';
import {
  add,
  addScaled,
  cross,
  dot,
  normalise,
  scale,
  subtract,
  toRadians,
  type Pixel,
  type Vec3,
} from './vector';

export interface ImageSize {
  rows: number;
  columns: number;
}

export interface Detector extends ImageSize {
  /** How far the beam leans from its normal: toward higher columns, then toward the top row. */
  detectorTiltDeg?: readonly [primary: number, secondary: number];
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
  /**
   * Unit vectors: toward the detector, toward higher columns, toward higher rows. The last two lie in
   * the detector, so they are square to the beam unless that is tilted.
   */
  beam: Vec3;
  right: Vec3;
  down: Vec3;
  sourceToDetectorMm: number;
  pixelSpacingMm: CArmGeometry['pixelSpacingMm'];
}

export type ProjectionMatrix = [number[], number[], number[]];

/** The view of a C-arm whose isocentre is the origin. */
export function createView(geometry: CArmGeometry, detector: Detector): View {
  return viewWithAxes(geometry, detector, orientedAxes(geometry, geometry.orientation));
}

/** `axes` are the image's, were the detector square to the beam. */
export function viewWithAxes(geometry: CArmGeometry, detector: Detector, axes: ImageAxes): View {
  const { beam } = standardAxes(geometry);
  return {
    rows: detector.rows,
    columns: detector.columns,
    beam,
    ...(detector.detectorTiltDeg ? tilted(axes, beam, detector.detectorTiltDeg) : axes),
    source: scale(beam, -geometry.sourceToIsocentreMm),
    sourceToDetectorMm: geometry.sourceToDetectorMm,
    pixelSpacingMm: geometry.pixelSpacingMm,
  };
}

/** The angles are the beam's longitude and latitude, with the pole at the top row (PS3.3 C.8.7.5.1.4). */
function tilted({ right, down }: ImageAxes, beam: Vec3, tiltDeg: readonly number[]): ImageAxes {
  const [primary, secondary] = tiltDeg.map(toRadians);
  const level = addScaled(scale(beam, Math.cos(secondary)), down, Math.sin(secondary));
  return {
    right: addScaled(scale(right, Math.cos(primary)), level, Math.sin(primary)),
    down: addScaled(scale(down, Math.cos(secondary)), beam, -Math.sin(secondary)),
  };
}

/** The detector's normal, of the length that makes the beam's own depth 1. */
function depthAxisOf({ beam, right, down }: View): Vec3 {
  const normal = cross(right, down);
  return scale(normal, 1 / dot(normal, beam));
}

/**
 * Three rows of four: (x, y, z, 1) to depth * (column, row, 1). The depth is in mm along the beam,
 * to the plane through the point that is parallel to the detector.
 */
export function projectionMatrix(view: View): ProjectionMatrix {
  const depthAxis = depthAxisOf(view);
  const row = (axis: Vec3): number[] => [...axis, -dot(axis, view.source)];
  const imageRow = (axis: Vec3, spacingMm: number, size: number): number[] => {
    const focalPx = view.sourceToDetectorMm / spacingMm;
    const footPx = (size - 1) / 2 - focalPx * dot(view.beam, axis);
    return row(addScaled(scale(axis, focalPx), depthAxis, footPx));
  };
  return [
    imageRow(view.right, view.pixelSpacingMm[1], view.columns),
    imageRow(view.down, view.pixelSpacingMm[0], view.rows),
    row(depthAxis),
  ];
}

export function magnificationAt(view: View, point: Vec3): number {
  return view.sourceToDetectorMm / dot(subtract(point, view.source), depthAxisOf(view));
}

/** The size in the patient of one pixel at this point; the geometric mean for oblong pixels. */
export function mmPerPixelAt(view: View, point: Vec3): number {
  return Math.sqrt(view.pixelSpacingMm[0] * view.pixelSpacingMm[1]) / magnificationAt(view, point);
}

export function project(view: View, point: Vec3): Pixel {
  const ray = scale(subtract(point, view.source), magnificationAt(view, point));
  const fromMiddle = addScaled(ray, view.beam, -view.sourceToDetectorMm);
  return {
    x: (view.columns - 1) / 2 + dot(fromMiddle, view.right) / view.pixelSpacingMm[1],
    y: (view.rows - 1) / 2 + dot(fromMiddle, view.down) / view.pixelSpacingMm[0],
  };
}

/** The unit direction from the source through a pixel. */
export function rayThrough(view: View, pixel: Pixel): Vec3 {
  const across = scale(view.right, (pixel.x - (view.columns - 1) / 2) * view.pixelSpacingMm[1]);
  const along = scale(view.down, (pixel.y - (view.rows - 1) / 2) * view.pixelSpacingMm[0]);
  return normalise(addScaled(add(across, along), view.beam, view.sourceToDetectorMm));
}

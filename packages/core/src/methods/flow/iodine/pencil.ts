import {
  distance,
  dot,
  epipolarFrame,
  rayThrough,
  type EpipolarFrame,
  type Pixel,
  type Vec3,
  type View,
} from '../../../geometry';
import { PENCIL } from '../tuning';

/** Even steps of an angle, in radians. */
export interface Fan {
  first: number;
  step: number;
  count: number;
}

/**
 * The epipolar planes of two views. A row is one plane, turned about the line between the sources.
 * A column is one ray in it, at an angle from that line. A voxel is where two rays of a row cross.
 */
export interface Pencil extends EpipolarFrame {
  voxelMm: number;
  rows: Fan;
  columns: readonly [Fan, Fan];
}

/** The planes that cross both images, `voxelMm` apart at `centre`. */
export function createPencil(views: readonly [View, View], centre: Vec3, voxelMm: number): Pencil {
  const frame = epipolarFrame(views, centre);
  const seen = views.map((view) => samplePixels(view).map((pixel) => anglesOf(frame, view, pixel)));
  const tilts = seen.map((angles) => angles.map(({ tilt }) => tilt));
  const rows = fan(
    Math.max(-Math.PI / 2, ...tilts.map((ofView) => Math.min(...ofView))),
    Math.min(Math.PI / 2, ...tilts.map((ofView) => Math.max(...ofView))),
    voxelMm / frame.reachMm,
  );
  const [columnsA, columnsB] = seen.map((angles, side) => {
    const swings = angles.map(({ swing }) => swing);
    const step = voxelMm / distance(views[side].source, centre);
    return fan(
      Math.min(...swings) - PENCIL.spareColumns * step,
      Math.max(...swings) + PENCIL.spareColumns * step,
      step,
    );
  });
  return { ...frame, voxelMm, rows, columns: [columnsA, columnsB] };
}

/** A pixel's column (x) and row (y) in the pencil. */
export function placeInPencil(pencil: Pencil, side: number, view: View, pixel: Pixel): Pixel {
  const { tilt, swing } = anglesOf(pencil, view, pixel);
  const { rows, columns } = pencil;
  return {
    x: (swing - columns[side].first) / columns[side].step,
    y: (tilt - rows.first) / rows.step,
  };
}

export const angleAt = ({ first, step }: Fan, index: number): number => first + step * index;

/** Gives a function that writes where two rays of one row cross, from `at` on. */
export function crossingPoints(
  pencil: Pencil,
): (row: number, columnA: number, columnB: number, to: Float32Array, at: number) => void {
  const { origin, along, inward, across, baselineMm } = pencil;
  const [tilt, a, b] = [pencil.rows, ...pencil.columns].map((fan) => {
    const angles = Float64Array.from({ length: fan.count }, (_, index) => angleAt(fan, index));
    return { sines: angles.map(Math.sin), cosines: angles.map(Math.cos) };
  });
  return (row, columnA, columnB, to, at) => {
    const apart = b.sines[columnB] * a.cosines[columnA] - b.cosines[columnB] * a.sines[columnA];
    const depthMm = (baselineMm * b.sines[columnB]) / apart;
    for (let axis = 0; axis < 3; axis++) {
      const outward = inward[axis] * tilt.cosines[row] + across[axis] * tilt.sines[row];
      to[at + axis] =
        origin[axis] + depthMm * (along[axis] * a.cosines[columnA] + outward * a.sines[columnA]);
    }
  };
}

function anglesOf(axes: EpipolarFrame, view: View, pixel: Pixel): { tilt: number; swing: number } {
  const ray = rayThrough(view, pixel);
  return {
    tilt: Math.atan2(dot(ray, axes.across), dot(ray, axes.inward)),
    swing: Math.acos(dot(ray, axes.along)),
  };
}

function samplePixels({ rows, columns }: View): Pixel[] {
  const shares = Array.from(
    { length: PENCIL.outlineSteps + 1 },
    (_, step) => step / PENCIL.outlineSteps,
  );
  return shares.flatMap((y) => shares.map((x) => ({ x: x * (columns - 1), y: y * (rows - 1) })));
}

function fan(first: number, last: number, step: number): Fan {
  return { first, step, count: Math.max(0, Math.floor((last - first) / step) + 1) };
}

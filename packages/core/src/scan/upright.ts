import { movedBy, type Vec3 } from '../geometry';
import { percentiles } from '../math';
import type { ScanVessels } from './find-vessels';
import { samplerOf, type Scan } from './scan';

/** A scan in cubic voxels along the patient's axes, windowed from 0 to a given level. */
export interface UprightScan {
  size: readonly [number, number, number];
  voxelMm: number;
  originMm: Vec3;
  stored: Uint16Array<ArrayBuffer>;
}

/** Enough to check a vessel against, and light enough for a viewer without a graphics card. */
const MOST_VOXELS = 8e6;
const FINEST_MM = 0.5;
const MARGIN_MM = 8;
const CT_WINDOW_HU = [-50, 650];

/** The part round its vessels, whatever the slices' direction or tilt. */
export function uprightScan(scan: Scan, { strands }: ScanVessels, white: number): UprightScan {
  const places = strands.flat().map(({ position }) => position);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => {
    const [i, j, k] = scan.size.map((count, axis) => ((corner >> axis) & 1) * (count - 1));
    return movedBy(scan.toPatient, [i, j, k]);
  });
  const spans = [0, 1, 2].map((axis) => {
    const [vessels, field] = [places, corners].map((points) =>
      percentiles(
        points.map((point) => point[axis]),
        [0, 1],
      ),
    );
    return [Math.max(vessels[0] - MARGIN_MM, field[0]), Math.min(vessels[1] + MARGIN_MM, field[1])];
  });
  const volumeMm3 = spans.reduce((product, [low, high]) => product * (high - low), 1);
  const voxelMm = Math.max(FINEST_MM, Math.ceil(20 * Math.cbrt(volumeMm3 / MOST_VOXELS)) / 20);
  const [columns, rows, slices] = spans.map(([low, high]) => Math.ceil((high - low) / voxelMm));
  const [x0, y0, z0] = spans.map(([low]) => low);
  const [black, brightest] = scan.isCt ? CT_WINDOW_HU : percentiles(scan.values, [0.01, 0.9998]);
  const sample = samplerOf(scan);
  const stored = new Uint16Array(columns * rows * slices);
  for (let z = 0, at = 0; z < slices; z++) {
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++, at++) {
        const value = sample(x0 + x * voxelMm, y0 + y * voxelMm, z0 + z * voxelMm);
        if (value > black) stored[at] = white * Math.min(4, (value - black) / (brightest - black));
      }
    }
  }
  return { size: [columns, rows, slices], voxelMm, originMm: [x0, y0, z0], stored };
}

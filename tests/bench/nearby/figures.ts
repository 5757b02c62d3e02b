import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  distance,
  dot,
  mmPerPixelAt,
  pixelDistance,
  project,
  subtract,
  type Vec3,
  type View,
} from '@vessel3d/core/geometry';
import { median } from '@vessel3d/core/math';
import { formatSwc, type VesselTree } from '@vessel3d/core/vessel';
import { scoreTree, type Figures } from '../support/flow-reference';
import { centerlinePoints } from '../support/score';
import type { RollCase } from './cases';

const BAND_PX = 0.5;
/** A point in the image is on every pass of the true curve that comes this near to the nearest. */
const SAME_PIXEL_PX = 1;
/** The narrowest place is sought within two deviations of the simulated dip. */
const NARROWING_REACH_MM = 5;

/** By the reference scorer. The tree stays beside the case, to be looked at. */
export function scoreRoll({ folder }: RollCase, tree: VesselTree, toleranceMm: number): Figures {
  const swcFile = join(folder, `found-within-${toleranceMm}-mm.swc`);
  writeFileSync(swcFile, formatSwc(tree));
  return scoreTree(folder, swcFile, 'truth.swc', toleranceMm);
}

/** The largest share of the radii that any band half a pixel wide holds. */
export function shareInBand({ nodes }: VesselTree, view: View): number {
  const bandMm = BAND_PX * mmPerPixelAt(view, [0, 0, 0]);
  const radiiMm = nodes.map(({ radiusMm }) => radiusMm);
  const counts = radiiMm.map(
    (low) => radiiMm.filter((mm) => mm >= low && mm <= low + bandMm).length,
  );
  return Math.max(...counts) / nodes.length;
}

/** Of the diameter, against the tube's median. 100 if nothing was found there. */
export function narrowingPercent({ nodes }: VesselTree, narrowest: Vec3): number {
  const near = nodes.filter(({ position }) => distance(position, narrowest) < NARROWING_REACH_MM);
  const leastMm = near.length ? Math.min(...near.map(({ radiusMm }) => radiusMm)) : 0;
  return 100 * (1 - leastMm / median(nodes.map(({ radiusMm }) => radiusMm)));
}

/** Each point's distance along the beam from the true point in the same pixel. Nothing is aligned. */
export function depthErrorsMm(points: readonly Vec3[], truth: VesselTree, view: View): number[] {
  const truePoints = centerlinePoints(truth);
  const truePixels = truePoints.map((point) => project(view, point));
  return points.map((point) => {
    const pixel = project(view, point);
    const awayPx = truePixels.map((one) => pixelDistance(one, pixel));
    const reachPx = Math.min(...awayPx) + SAME_PIXEL_PX;
    const same = truePoints.filter((_, at) => awayPx[at] <= reachPx);
    return Math.min(...same.map((one) => Math.abs(dot(subtract(point, one), view.beam))));
  });
}

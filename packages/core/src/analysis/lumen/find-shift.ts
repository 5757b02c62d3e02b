import {
  cross,
  length,
  pixelSizeMm,
  pixelsPerMm,
  scale,
  type Camera,
  type Pixel,
} from '../../geometry';
import { meanOf, median, sumOf } from '../../math';
import { sampleBilinear, type FloatImage } from '../../image';
import type { Cylinder } from './fit/stations';

export interface Match {
  /** In pixels: where the image shows the vessels, from where the camera puts them. */
  shift: Pixel;
  /** The matched filter's answer. */
  score: number;
  /** The share of the pieces that lie on a ridge there. */
  agreement: number;
  /** The value of one mm of lumen. */
  density: number;
}

/** The background is read this far from a vessel's middle. */
const FLANK = { radii: 1.5, marginPx: 1.5 };
/** Across a vessel that runs nearer to the ray than 30°, there is no ridge. */
const LEAST_SINE = 0.5;
const FINEST_STEP_PX = 0.25;
/** A ridge stands above both its flanks by this share of its height. */
const RIDGE_SHARE = 0.3;
const ACROSS = Array.from({ length: 15 }, (_, at) => (at - 7) / 7);

/** The shift that lays known vessels on an image's ridges: the first paper's matched filter, for all at once. */
export function findShift(
  camera: Camera,
  image: FloatImage,
  pieces: readonly Cylinder[],
  reachPx: Pixel,
): Match {
  const probes = pieces.flatMap(({ position, tangent, radiusMm }) => {
    const across = cross(tangent, camera.rayAt(position));
    const sine = length(across);
    if (!(sine >= LEAST_SINE)) return [];
    const flankMm = FLANK.radii * radiusMm + FLANK.marginPx * pixelSizeMm(camera, position);
    const flank = pixelsPerMm(camera, position, scale(across, flankMm / sine));
    const toDensity = (2 * flankMm * sine) / (ACROSS.length - 1) / (Math.PI * radiusMm ** 2);
    return [{ ...camera.project(position), flank, toDensity }];
  });
  type Probe = (typeof probes)[number];
  const valueAt = ({ x, y, flank }: Probe, shift: Pixel, side: number): number =>
    sampleBilinear(image, x + shift.x + side * flank.x, y + shift.y + side * flank.y);
  const floorAt = (probe: Probe, shift: Pixel): number =>
    (valueAt(probe, shift, -1) + valueAt(probe, shift, 1)) / 2;

  let best = { shift: { x: 0, y: 0 }, score: -Infinity };
  const coarsePx = Math.max(
    1,
    median(probes.map(({ flank }) => Math.hypot(flank.x, flank.y))) / 3 || 1,
  );
  for (
    let [step, reach] = [coarsePx, Infinity];
    step >= FINEST_STEP_PX;
    [step, reach] = [step / 2, step]
  ) {
    const from = best.shift;
    const [columns, rows] = [reachPx.x, reachPx.y].map((px) =>
      Math.ceil(Math.min(px, reach) / step),
    );
    for (let row = -rows; row <= rows; row++) {
      for (let column = -columns; column <= columns; column++) {
        const shift = { x: from.x + column * step, y: from.y + row * step };
        let score = 0;
        for (const probe of probes) score += valueAt(probe, shift, 0) - floorAt(probe, shift);
        if (score > best.score) best = { shift, score };
      }
    }
  }
  const { shift } = best;
  const seen = probes.filter(({ x, y }) => x >= 0 && y >= 0 && x < image.columns && y < image.rows);
  const isOnRidge = (probe: Probe): boolean =>
    Math.min(
      ...[-1, 1].map(
        (side) => (1 - RIDGE_SHARE) * valueAt(probe, shift, 0) - valueAt(probe, shift, side),
      ),
    ) > 0;
  const densityAt = (probe: Probe): number =>
    probe.toDensity *
    sumOf(ACROSS.map((side) => valueAt(probe, shift, side) - floorAt(probe, shift)));
  return {
    ...best,
    agreement: meanOf(seen.map((probe) => Number(isOnRidge(probe)))) || 0,
    density: median(seen.filter(isOnRidge).map(densityAt)),
  };
}

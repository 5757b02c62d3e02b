import {
  addScaled,
  createView,
  distance,
  mmPerPixelAt,
  project,
  standardOrientation,
  subtract,
  type Vec3,
} from '../../../geometry';
import type { CenterlinePoint } from '../../../trace';
import { DEFAULT_LIKELIHOOD, type LikelihoodSettings } from '../settings';
import type { Volume } from '../../../projector/volume';
import type { AnnotatedView } from '../annotated-view';

/** A polyline that the bolus enters at `startS`. */
export interface Vessel {
  through: Vec3[];
  radiusMm?: number;
  startS?: number;
  speedMmPerS?: number;
}

export type Angles = [primary: number, secondary: number];
export type Views = [AnnotatedView, AnnotatedView];

/** Exact annotations, with a point at each corner only. */
export function annotate(vessels: Vessel[], a: Angles = [0, 0], b: Angles = [90, 0]): Views {
  const see = (name: string, [primaryAngleDeg, secondaryAngleDeg]: Angles, sod: number) => {
    const angles = { primaryAngleDeg, secondaryAngleDeg };
    const view = createView(
      {
        ...angles,
        sourceToDetectorMm: 1100,
        sourceToIsocentreMm: sod,
        pixelSpacingMm: [0.3, 0.3],
        orientation: standardOrientation(angles),
      },
      { rows: 1024, columns: 1024 },
    );
    const lines = vessels.map(({ through, radiusMm = 1, startS = 1, speedMmPerS = 100 }, n) => {
      let arrivalS = startS;
      const points = through.map((position, i) => ({
        ...project(view, position),
        radiusPx: radiusMm / mmPerPixelAt(view, position),
        arrivalS: (arrivalS += i ? distance(position, through[i - 1]) / speedMmPerS : 0),
      }));
      return { id: `${n}`, origin: 'traced' as const, points };
    });
    return { name, view, lines, startS: 0 };
  };
  return [see('A', a, 780), see('B', b, 650)];
}

export function mapPoints(
  view: AnnotatedView,
  change: (point: CenterlinePoint, line: number, index: number) => Partial<CenterlinePoint>,
): AnnotatedView {
  const lines = view.lines.map((line, n) => ({
    ...line,
    points: line.points.map((point, i) => ({ ...point, ...change(point, n, i) })),
  }));
  return { ...view, lines };
}

export function only(...names: string[]): LikelihoodSettings {
  const [radius, arrival, speed] = ['radius', 'arrival', 'speed'].map((n) => names.includes(n));
  return { ...DEFAULT_LIKELIHOOD, constraints: { radius, arrival, speed } };
}

/** Points about `stepMm` apart along a polyline, from its first corner to its last. */
export function along(through: Vec3[], stepMm = 0.5): Vec3[] {
  const legs = through.slice(1).flatMap((to, n) => {
    const steps = Math.ceil(distance(through[n], to) / stepMm);
    const leg = subtract(to, through[n]);
    return Array.from({ length: steps }, (_, i) => addScaled(through[n], leg, (i + 1) / steps));
  });
  return [through[0], ...legs];
}

/** At the nearest voxel; 0 outside the volume. */
export function likelihoodAt({ size, originMm, voxelMm, values }: Volume, point: Vec3): number {
  const [x, y, z] = point.map((mm, axis) => Math.round((mm - originMm[axis]) / voxelMm));
  if ([x, y, z].some((index, axis) => index < 0 || index >= size[axis])) return 0;
  return values[(z * size[1] + y) * size[0] + x];
}

/** The share of the vessels' length with V above 0.6. */
export function covered(volume: Volume, vessels: Vessel[]): number {
  const points = vessels.flatMap(({ through }) => along(through));
  return points.filter((point) => likelihoodAt(volume, point) > 0.6).length / points.length;
}

/** The share of the voxels above 0.6 that lie over 3 mm from every vessel. */
export function ghostShare({ size, originMm, voxelMm, values }: Volume, vessels: Vessel[]): number {
  const points = vessels.flatMap(({ through }) => along(through, 1));
  let [likely, ghosts] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= 0.6) continue;
    const row = Math.floor(i / size[0]);
    const at = addScaled(
      originMm,
      [i % size[0], row % size[1], Math.floor(row / size[1])],
      voxelMm,
    );
    likely++;
    if (points.every((point) => distance(point, at) > 3)) ghosts++;
  }
  return ghosts / likely;
}

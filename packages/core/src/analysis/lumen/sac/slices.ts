import {
  addScaled,
  cross,
  length,
  normalise,
  shiftedCamera,
  squareTo,
  type Vec3,
} from '../../../geometry';
import { bestOf } from '../../../math';
import type { Ellipsoid } from '../../../vessel';
import { readEllipse, sharedErrorAt } from '../along/sections';
import { fitTube, type Tube } from '../fit/fit-tube';
import type { Picture } from '../fit/sight';
import type { SectionPlane } from '../fit/stations';
import { cutBy, poleToward, reachAlong } from './ellipsoid';
import type { EllipsoidFit } from './fit-ellipsoid';
import type { SacView } from './patch';

/** All of a sac is filled from one injection, and seen in the same frames. */
const DENSITY_SD = 0.01;
/** Nearer its poles, a sac's slices are too small to fit. */
const SLICED_SHARE = 0.8;
const SLICES = 7;
const POINTS_OF_SLICE = 12;

/** The direction that the views look across most squarely. */
function slicingAxis(views: readonly SacView[]): Vec3 {
  const normals = views.flatMap((a) => views.map((b) => cross(a.direction, b.direction)));
  return normalise(bestOf(normals, length));
}

/** Planes at these heights above the centre, each with the ellipsoid's own cut as its guess. */
export function stationsThrough(
  sac: Ellipsoid,
  tangent: Vec3,
  heightsMm: readonly number[],
): SectionPlane[] {
  const [u, v] = [squareTo(tangent), cross(tangent, squareTo(tangent))];
  const [major, minor] = cutBy(sac, u, v);
  return heightsMm.map((heightMm) => {
    const share = heightMm / reachAlong(sac, tangent);
    return {
      position: addScaled(sac.centre, poleToward(sac, tangent), share),
      radiusMm: Math.sqrt(major * minor * Math.max(0.1, 1 - share * share)),
      tangent,
      u,
      v,
    };
  });
}

/** Ellipses fitted slice by slice to what remains of each view: section 4.2 of the first paper. */
export function fitSlices(
  stations: readonly SectionPlane[],
  views: readonly SacView[],
  fit: EllipsoidFit,
): Tube {
  const pictures = views.map(({ camera, left, top, rows, columns, noise }, view): Picture => {
    const { remainder, shift } = fit.views[view];
    return {
      camera: { ...shiftedCamera(camera, { x: shift.x - left, y: shift.y - top }), rows, columns },
      isBare: true,
      exposureAt: () => ({ noise, valueAt: (pixel) => remainder[pixel] }),
    };
  });
  const knownViews = views.map(({ blurPx }, view) => [
    Math.log(fit.views[view].density),
    Math.log(blurPx),
    0,
    0,
  ]);
  return fitTube(stations, pictures, { knownViews, keepsForm: true, densitySd: DENSITY_SD });
}

/** Points on the sac's wall: round each of its slices, and at its two poles. */
export function slicedWall(views: readonly SacView[], fit: EllipsoidFit): Vec3[] {
  const { ellipsoid } = fit;
  const axis = slicingAxis(views);
  const reachMm = SLICED_SHARE * reachAlong(ellipsoid, axis);
  const heightsMm = Array.from(
    { length: SLICES },
    (_, at) => reachMm * ((2 * at) / (SLICES - 1) - 1),
  );
  const slices = fitSlices(stationsThrough(ellipsoid, axis, heightsMm), views, fit);
  const rings = heightsMm.flatMap((_, slice) => {
    const { centre, directions, majorMm, minorMm } = readEllipse(slices, slice, sharedErrorAt(0));
    return Array.from({ length: POINTS_OF_SLICE }, (_point, at) => {
      const angle = (2 * Math.PI * at) / POINTS_OF_SLICE;
      const along = addScaled(centre, directions[0], (majorMm.value / 2) * Math.cos(angle));
      return addScaled(along, directions[1], (minorMm.value / 2) * Math.sin(angle));
    });
  });
  return [
    ...rings,
    ...[-1, 1].map((way) => addScaled(ellipsoid.centre, poleToward(ellipsoid, axis), way)),
  ];
}

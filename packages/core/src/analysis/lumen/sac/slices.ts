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
import { fitTube, type Tube } from '../fit/fit-tube';
import type { Picture } from '../fit/sight';
import type { SectionPlane } from '../fit/stations';
import { cutBy, poleToward, reachAlong, type Ellipsoid } from './ellipsoid';
import type { EllipsoidFit } from './fit-ellipsoid';
import type { SacView } from './patch';

/** All of a sac is filled from one injection, and seen in the same frames. */
const DENSITY_SD = 0.01;

/** The direction that the views look across most squarely. */
export function slicingAxis(views: readonly SacView[]): Vec3 {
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

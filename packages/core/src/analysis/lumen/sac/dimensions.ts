import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import {
  addScaled,
  cross,
  dot,
  length,
  normalise,
  squareTo,
  subtract,
  type Vec3,
} from '../../../geometry';
import { clamp } from '../../../image';
import { SDS_IN_95, type Estimate } from '../estimate';
import type { Cylinder } from '../fit/stations';
import { ANEURYSM_FIGURES, type Aneurysm, type AneurysmFigure } from '../results';
import { cutBy, ellipsoidOf, poleToward, reachAlong, type Ellipsoid } from './ellipsoid';
import type { EllipsoidFit } from './fit-ellipsoid';
import { slanted } from './unseen';

/** A sac that floats clear of its parent is given the neck that it would have at this height. */
export const HIGHEST_CENTRE = 0.97;
/** Of the slant that two views do not show, among sacs whose axes differ by up to a half. */
const SLANT_SD = 0.17;

export interface Footing {
  neck: Aneurysm['neck'];
  /** The centre's height above the parent's wall, as a share of the sac's reach that way. */
  rise: number;
}

/** The neck's plane touches the parent's wall, and faces the sac's centre. */
export function footingOf(sac: Ellipsoid, { position, tangent, radiusMm }: Cylinder): Footing {
  const offset = subtract(sac.centre, position);
  const outward = addScaled(offset, tangent, -dot(offset, tangent));
  const normal = length(outward) > 1e-6 ? normalise(outward) : squareTo(tangent);
  const rise = (length(outward) - radiusMm) / reachAlong(sac, normal);
  const centre = addScaled(sac.centre, poleToward(sac, normal), -clamp(rise, -1, 1));
  return { rise, neck: { centre, normal, parentDirection: tangent } };
}

function figuresOf(
  sac: Ellipsoid,
  parent: Cylinder,
  outsideShare: number,
): Record<AneurysmFigure, number> {
  const { rise, neck } = footingOf(sac, parent);
  const widestMm = 2 * cutBy(sac, parent.tangent, cross(neck.normal, parent.tangent))[0];
  const neckMm = widestMm * Math.sqrt(1 - Math.min(HIGHEST_CENTRE, Math.abs(rise)) ** 2);
  const widthMm = rise > 0 ? widestMm : neckMm;
  const [a, b, c] = sac.halfLengthsMm;
  return {
    heightMm: Math.max(0, 1 + Math.min(1, rise)) * reachAlong(sac, neck.normal),
    widthMm,
    neckMm,
    maximalDiameterMm: 2 * c,
    volumeMm3: (4 / 3) * Math.PI * a * b * c * outsideShare,
    domeToNeck: widthMm / neckMm,
  };
}

export interface Doubts {
  /** The two rays between which the sac's slant is unknown, if there are only two. */
  rays: readonly Vec3[] | null;
  /** The standard deviation of all its sizes together, as a share. */
  sizeShare: number;
  /** Of the parent's wall under the neck, where no view shows it. */
  wallSdMm: number;
}

/** Each source of error is pushed to its own 95 % limits; what they add and take away adds up in squares. */
export function dimensionsOf(
  { parameters, covariance, ellipsoid, outsideShare }: EllipsoidFit,
  parent: Cylinder,
  { rays, sizeShare, wallSdMm }: Doubts,
): Record<AneurysmFigure, Estimate> {
  const symmetric = new Matrix(
    covariance.map((row, i) => row.map((each, j) => (each + covariance[j][i]) / 2)),
  );
  const errors = new CholeskyDecomposition(symmetric).lowerTriangularMatrix.transpose().to2DArray();
  const [low, high] = [-SDS_IN_95, SDS_IN_95].map((sds) => {
    const [a, b, c] = ellipsoid.halfLengthsMm.map((mm) => mm * Math.exp(sds * sizeShare));
    const sacs: Ellipsoid[] = [
      ...errors.map((error) => ellipsoidOf(parameters.map((value, at) => value + sds * error[at]))),
      { ...ellipsoid, halfLengthsMm: [a, b, c] },
      ...(rays ? [slanted(ellipsoid, rays, sds * SLANT_SD)] : []),
    ];
    return [
      ...sacs.map((sac) => figuresOf(sac, parent, outsideShare)),
      figuresOf(ellipsoid, { ...parent, radiusMm: parent.radiusMm + sds * wallSdMm }, outsideShare),
    ];
  });
  const values = figuresOf(ellipsoid, parent, outsideShare);
  const entries = ANEURYSM_FIGURES.map((figure): [AneurysmFigure, Estimate] => {
    const value = values[figure];
    const reach = (way: number): number =>
      Math.hypot(
        ...low.map((one, at) =>
          Math.max(0, way * (one[figure] - value), way * (high[at][figure] - value)),
        ),
      );
    return [figure, { value, interval95: [Math.max(0, value - reach(-1)), value + reach(1)] }];
  });
  return Object.fromEntries(entries) as Record<AneurysmFigure, Estimate>;
}

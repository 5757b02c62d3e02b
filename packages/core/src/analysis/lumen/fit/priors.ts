import { dot, subtract } from '../../../geometry';
import { median } from '../../../math';
import { ELLIPSE } from './ellipse';
import type { Picture, Sight } from './sight';
import type { SectionPlane } from './stations';

/** The blur of the focal spot, the detector and the mask's shift together, before it is measured. */
export const USUAL_BLUR_PX = 0.8;

/** What is believed of one parameter before any pixel is read, and how it may move. */
export interface Prior {
  mean: number;
  sd: number;
  /** The most that one step may change it, since the likelihood is far from quadratic. */
  stride: number;
  lowest: number;
  highest: number;
}

/**
 * Of the logarithm of the axes' ratio. With fewer than three views it is what makes a shape. A looser
 * one lets two views explain a slightly faint flank by a flat section, which lengthens a stenosis.
 */
const ECCENTRICITY_SD = { oneView: 0.001, twoViews: 0.15, more: 1, branch: 0.3 };
/** No lumen is flatter than about 1 to 5. */
const MOST_ECCENTRICITY = 1.6;
/** A radius stays within these multiples of its guess. */
const RADIUS_RANGE = [0.05, 4];
const BLUR = { logSd: 0.15, rangePx: [0.35, 3] };
const SHIFT_SD_PX = { placed: 0.001, doubtful: 1.5 };

function prior(mean: number, sd: number, stride: number, reach = Infinity): Prior {
  return { mean, sd, stride, lowest: mean - reach, highest: mean + reach };
}

/** In the order of a section's parameters. */
export function sectionPriors(station: SectionPlane, views: number, isForked: boolean): Prior[] {
  const { oneView, twoViews, more } = ECCENTRICITY_SD;
  const shapeSd = [oneView, twoViews][views - 1] ?? more;
  const own = [...ellipsePriors(station.radiusMm, [0, 0, 0, 0], shapeSd), prior(0, 2, 0.5)];
  for (const at of [ELLIPSE.x, ELLIPSE.y, ELLIPSE.radius])
    own[at].sd = station.doubtMm ?? own[at].sd;
  if (!isForked) return own;
  const branch = station.branch ?? station;
  const offset = subtract(branch.position, station.position);
  // A slanted cylinder's cut is stretched along its slant.
  const cosine = Math.abs(dot(branch.tangent, station.tangent));
  const twice = 2 * Math.atan2(dot(branch.tangent, station.v), dot(branch.tangent, station.u));
  const place = [dot(offset, station.u), dot(offset, station.v)];
  const shape = [Math.cos(twice), Math.sin(twice)].map((part) => -Math.log(cosine) * part);
  const radiusMm = branch.radiusMm / Math.sqrt(cosine);
  return [...own, ...ellipsePriors(radiusMm, [...place, ...shape], ECCENTRICITY_SD.branch)];
}

function ellipsePriors(
  radiusMm: number,
  [x, y, stretch, skew]: readonly number[],
  shapeSd: number,
): Prior[] {
  const [lowest, highest] = RADIUS_RANGE.map((times) => times * radiusMm);
  return [
    ...[x, y].map((mean) => prior(mean, radiusMm, radiusMm / 3)),
    { ...prior(radiusMm, 2 * radiusMm, radiusMm / 4), lowest, highest },
    ...[stretch, skew].map((mean) => prior(mean, shapeSd, 0.25, MOST_ECCENTRICITY)),
  ];
}

/** In the order of a view's parameters. Its gain starts from the iodine in its sights. */
export function viewPriors(
  { mayBeShifted }: Picture,
  sights: readonly Sight[],
  stations: readonly SectionPlane[],
): Prior[] {
  const densities = sights.map(({ offsetsMm, values, sine, section }) => {
    const { radiusMm } = stations[section];
    const middle = values.filter((_, at) => Math.abs(offsetsMm[at]) < 0.7 * radiusMm);
    const outside = values.filter((_, at) => Math.abs(offsetsMm[at]) > 1.2 * radiusMm);
    return (sine * (median(middle) - median(outside))) / (2 * radiusMm);
  });
  const density = median(densities.filter((each) => each > 0)) || 1;
  const [lowest, highest] = BLUR.rangePx.map(Math.log);
  const shift = prior(0, mayBeShifted ? SHIFT_SD_PX.doubtful : SHIFT_SD_PX.placed, 1);
  return [
    prior(Math.log(density), 1, 0.5),
    { ...prior(Math.log(USUAL_BLUR_PX), BLUR.logSd, 0.25), lowest, highest },
    shift,
    shift,
  ];
}

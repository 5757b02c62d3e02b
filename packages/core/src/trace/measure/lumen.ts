import type { Pixel } from '../../geometry';
import { median } from '../../math';
import type { FloatImage } from '../../image';
import { RADIUS_PER_SIGMA, sampleScale, type Scale } from '../detect/scale-space';
import { normalsOf, pathDistances, smoothPath } from '../polyline';
import { fitSection, type Section, type Station } from './section';
import { interpolate, robustLine, runningMedian } from './smoothing';

/** The vessel around each point of a path. */
export interface Lumen {
  radiiPx: number[];
  /** The path moved onto the vessel's middle. */
  middles: Pixel[];
}

/** Even a perfect fit is trusted no more than one with this misfit. */
const BEST_MISFIT = 0.03;
/** Radii are smoothed over this reach: past a crossing, yet short enough to keep a stenosis. */
const smoothingPx = (radiusPx: number): number => 10 + 2 * radiusPx;
/** A radius this far from its neighbours', as a logarithm, is likely another vessel's. */
const RADIUS_TOLERANCE = 0.25;
/** Thinner vessels are too blurred to show whether their top is flat. */
const MIN_SATURATED_RADIUS_PX = 3;
/** Whether a line is saturated is judged at every so many points. */
const SATURATION_STRIDE = 5;

export function fitLumen(
  image: FloatImage,
  path: readonly Pixel[],
  guessesPx: readonly number[],
): Lumen {
  const distancesPx = pathDistances(path);
  const normals = normalsOf(path, 2);
  const stations = path.map(({ x, y }, i) => ({
    x,
    y,
    normal: normals[i],
    radiusPx: guessesPx[i],
  }));
  const isSaturated = looksSaturated(image, stations);
  const sections = stations.map((station) => fitSection(image, station, isSaturated));
  const weights = sections.map((fit) => (fit ? 1 / (fit.misfit ** 2 + BEST_MISFIT ** 2) : 0));
  const smooth = (
    valueOf: (fit: Section) => number,
    share: number,
    tolerance: number,
  ): number[] => {
    const values = sections.map((fit) => (fit ? valueOf(fit) : 0));
    const reachPx = (i: number): number => share * smoothingPx(guessesPx[i]);
    const smoothed = robustLine({ distancesPx, values, weights }, reachPx, tolerance);
    return interpolate(distancesPx, smoothed, distancesPx);
  };

  const radiiPx = smooth((fit) => Math.log(fit.radiusPx), 1, RADIUS_TOLERANCE).map((log, i) =>
    Number.isNaN(log) ? guessesPx[i] : Math.exp(log),
  );
  const moved = smooth((fit) => fit.offsetPx, 0.4, 1).map((offsetPx, i) => ({
    x: path[i].x + (offsetPx || 0) * normals[i].x,
    y: path[i].y + (offsetPx || 0) * normals[i].y,
  }));
  return { radiiPx, middles: smoothPath(moved, (i) => 2 + radiiPx[i] / 2) };
}

function looksSaturated(image: FloatImage, stations: readonly Station[]): boolean {
  const gains = stations
    .filter(({ radiusPx }, i) => radiusPx >= MIN_SATURATED_RADIUS_PX && i % SATURATION_STRIDE === 0)
    .map((station) => {
      const [round, flat] = [fitSection(image, station, false), fitSection(image, station, true)];
      return round && flat ? round.misfit - flat.misfit : NaN;
    });
  return median(gains) > 0;
}

/** For a path that detection did not make: the scale at which the image falls most to both sides. */
export function guessRadii(scales: readonly Scale[], path: readonly Pixel[]): number[] {
  const normals = normalsOf(path, 2);
  const guesses = path.map(({ x, y }, i) => {
    const falls = scales.map((scale) => {
      const reachPx = RADIUS_PER_SIGMA * scale.sigmaPx;
      const [dx, dy] = [reachPx * normals[i].x, reachPx * normals[i].y];
      const side = Math.max(sampleScale(scale, x + dx, y + dy), sampleScale(scale, x - dx, y - dy));
      return (sampleScale(scale, x, y) - side) / Math.sqrt(scale.sigmaPx);
    });
    const best = Math.max(...falls);
    return RADIUS_PER_SIGMA * scales[best > 0 ? falls.indexOf(best) : 0].sigmaPx;
  });
  return steadyRadii(pathDistances(path), guesses);
}

/** Rough radii without the jumps at crossings. */
export function steadyRadii(distancesPx: readonly number[], radiiPx: readonly number[]): number[] {
  const series = { distancesPx, values: radiiPx, weights: radiiPx.map(() => 1) };
  return runningMedian(series, (i) => smoothingPx(radiiPx[i]));
}

import { pixelDistance, type Pixel } from '../geometry';
import type { ArrivalSettings, SubtractedRun } from '../run';
import type { Centerline, CenterlinePoint } from './annotation';
import { orderByFlow } from './detect/flow-order';
import { shapeVessels } from './detect/vessels';
import { keepHandEdits } from './edit/points';
import { deriveImages, once } from './images';
import { createClassifier } from './learnt/classifier';
import { paintVessels } from './mask';
import { measureArrivals } from './measure/arrival';
import { fitLumen, guessRadii, type Lumen } from './measure/lumen';
import { POINT_SPACING_PX, resample, smoothPath } from './polyline';
import { buildCostMap, cheapestPath, pullOntoVessel } from './snap';

/** Finds and measures the vessels of one run. */
export interface Tracer {
  /** Every vessel in the image, each along the flow. The same run gives the same ids. */
  detect(arrival: ArrivalSettings): Centerline[];
  /** 255 in vessels and 0 elsewhere, row by row. */
  mask(): Uint8Array;
  /** The vessel's middle between two clicks; null if no vessel joins them. */
  snap(from: Pixel, to: Pixel, options?: { keepStart?: boolean }): Pixel[] | null;
  /** Evenly spaced points on the path as it stands, with their radii and arrivals. */
  fit(path: readonly Pixel[], arrival: ArrivalSettings): CenterlinePoint[];
  /** Measures the same points again, and keeps what was set by hand. */
  refit(line: Centerline, arrival: ArrivalSettings): Centerline;
}

/** A path along the pixel grid is smoothed over this many points to each side. */
const STAIR_POINTS = 3;

/** `mmPerPixel` is the scale in the patient, if known. Nothing is computed until it is needed. */
export function createTracer(run: SubtractedRun, mmPerPixel: number | null): Tracer {
  const { filling, scales, ridges, context } = deriveImages(run, mmPerPixel);
  // It was learnt on runs stored subtracted, whose bone no pixel shift can remove.
  const classifier = run.kind === 'subtracted' ? once(() => createClassifier(context())) : null;
  const vessels = once(() => {
    const tracks = classifier?.().choose(ridges()) ?? ridges().vessels;
    return shapeVessels(tracks, filling(), scales()[0].image);
  });
  const costMap = once(() => buildCostMap(run, ridges()));
  const lumenOf = (path: readonly Pixel[]): Lumen =>
    fitLumen(filling(), path, guessRadii(scales(), path));

  const withArrivals = (
    path: readonly Pixel[],
    radiiPx: readonly number[],
    arrival: ArrivalSettings,
  ): CenterlinePoint[] =>
    measureArrivals(run, path, radiiPx, arrival).map((arrivalS, i) => {
      return { x: path[i].x, y: path[i].y, radiusPx: radiiPx[i], arrivalS };
    });

  return {
    detect(arrival) {
      return orderByFlow(
        vessels().map(({ path, radiiPx, meets }) => {
          return { points: withArrivals(path, radiiPx, arrival), meets };
        }),
      );
    },
    mask: () => classifier?.().mask() ?? paintVessels(run, vessels()),
    snap(from, to, { keepStart = false } = {}) {
      const start = keepStart ? from : pullOntoVessel(ridges(), from);
      const end = pullOntoVessel(ridges(), to);
      if (!start || !end || pixelDistance(start, end) < 1) return null;
      const steps = cheapestPath(costMap(), start, end);
      if (!steps) return null;
      const { middles } = lumenOf(
        smoothPath(resample(steps, POINT_SPACING_PX), () => STAIR_POINTS),
      );
      return keepStart ? middles.with(0, from) : middles;
    },
    fit(path, arrival) {
      if (path.length === 0) return [];
      const even = resample(path, POINT_SPACING_PX);
      return withArrivals(even, lumenOf(even).radiiPx, arrival);
    },
    refit(line, arrival) {
      const radiiPx = lumenOf(line.points).radiiPx;
      return keepHandEdits(line, withArrivals(line.points, radiiPx, arrival));
    },
  };
}

import { pixelDistance, type Pixel } from '../geometry';
import type { ArrivalSettings, SubtractedRun } from '../run';
import type { Centerline, CenterlinePoint } from './annotation';
import { orderByFlow } from './detect/flow-order';
import { buildScales } from './detect/scale-space';
import { findRidges } from './detect/ridges';
import { shapeVessels } from './detect/vessels';
import { keepHandEdits } from './edit/points';
import { fillingImage } from './filling';
import { paintVessels } from './mask';
import { arrivalAround, measureArrivals } from './measure/arrival';
import { fitLumen, guessRadii } from './measure/lumen';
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

/** No artery or sinus of the head and neck is wider. */
const WIDEST_RADIUS_MM = 7;
/** Without a scale: the widest radius as a share of the image's longer side. */
const WIDEST_RADIUS_SHARE = 1 / 40;

/** `mmPerPixel` is the scale in the patient, if known. Nothing is computed until it is needed. */
export function createTracer(run: SubtractedRun, mmPerPixel: number | null): Tracer {
  const sidePx = Math.max(run.rows, run.columns);
  const widestPx = mmPerPixel ? WIDEST_RADIUS_MM / mmPerPixel : WIDEST_RADIUS_SHARE * sidePx;
  const filling = once(() => fillingImage(run));
  const scales = once(() => buildScales(filling(), Math.min(widestPx, sidePx / 8)));
  const ridges = once(() => findRidges(scales(), (stations) => arrivalAround(run, stations)));
  const vessels = once(() => shapeVessels(ridges().vessels, filling(), scales()[0].image));
  const costMap = once(() => buildCostMap(run, ridges()));
  const lumenOf = (path: readonly Pixel[]): ReturnType<typeof fitLumen> =>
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
    mask: () => paintVessels(run, vessels()),
    snap(from, to, { keepStart = false } = {}) {
      const start = keepStart ? from : pullOntoVessel(ridges(), from);
      const end = pullOntoVessel(ridges(), to);
      if (!start || !end || pixelDistance(start, end) < 1) return null;
      const steps = cheapestPath(costMap(), start, end);
      if (!steps) return null;
      const { middles } = lumenOf(smoothPath(resample(steps, POINT_SPACING_PX), () => 3));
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

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

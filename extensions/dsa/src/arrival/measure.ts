import { isocentreMmPerPixel } from '@vessel3d/core/geometry';
import { distancesAlong, type Centerline } from '@vessel3d/core/trace';
import { viewOf, type OpenCase, type Work } from '@vessel3d/host/session';
import type { Disc, MeasuredCurve } from '@vessel3d/host/worker';
import { geometryOf } from '../runs/run-geometry';
import { delayed } from './quantities';
import { regionsOf, type ListedRegion } from './regions';

export interface MeasuredRegion extends ListedRegion, MeasuredCurve {}

/** A disc's curve and figures on the acquisition's clock; null for a run without timing. */
export async function measureDisc(
  open: OpenCase,
  work: Work,
  runId: string,
  { centre, radiusPx }: Disc,
): Promise<MeasuredCurve | null> {
  const view = viewOf(work, runId);
  const measured = await open.compute((worker) =>
    worker.measure(view, { centre, radiusPx }, work.arrival),
  );
  return (
    measured && {
      curve: {
        ...measured.curve,
        timesS: measured.curve.timesS.map((timeS) => timeS + view.startS),
      },
      limits: measured.limits,
      figures: delayed(measured.figures, view.startS),
    }
  );
}

export async function measureRegions(open: OpenCase, work: Work): Promise<MeasuredRegion[]> {
  const regions = regionsOf(work, open.runIds);
  const curves = await Promise.all(
    regions.map((region) => measureDisc(open, work, region.runId, region)),
  );
  return regions.flatMap((region, index) => (curves[index] ? { ...region, ...curves[index] } : []));
}

/** A line's points by distance in the image: in mm at the isocentre, or in pixels without a scale. */
export interface Profile {
  unit: 'mm' | 'px';
  distances: number[];
  radii: number[];
  arrivalsS: (number | null)[];
}

export function profileOf(open: OpenCase, work: Work, runId: string, line: Centerline): Profile {
  const run = open.runs[open.runIds.indexOf(runId)].description;
  const mmPerPixel = isocentreMmPerPixel(geometryOf(work, run).known);
  const scaled = (pixels: number): number => pixels * (mmPerPixel ?? 1);
  const { startS } = viewOf(work, runId);
  return {
    unit: mmPerPixel ? 'mm' : 'px',
    distances: distancesAlong(line).map(scaled),
    radii: line.points.map((point) => scaled(point.radiusPx)),
    arrivalsS: line.points.map(({ arrivalS }) => (arrivalS === null ? null : arrivalS + startS)),
  };
}

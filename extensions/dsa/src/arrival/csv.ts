import { formatTable } from '@vessel3d/core/basics';
import { QUANTITIES, relativeFigures, type Quantity } from '@vessel3d/core/run';
import type { MeasuredRegion, Profile } from './measure';

export const COLUMNS: Record<Quantity, string> = {
  arrivalS: 'arrival_s',
  timeToPeakS: 'time_to_peak_s',
  peak: 'peak',
  widthS: 'width_s',
  meanTransitS: 'mean_transit_s',
  area: 'area',
};

/** One row for each frame of each region, with the region's figures repeated so that it filters well. */
export function regionsCsv(
  regions: readonly MeasuredRegion[],
  planeOf: (runId: string) => string,
): string {
  const reference = regions.find((region) => region.isReference);
  const names = QUANTITIES.map((quantity) => COLUMNS[quantity]);
  const header = [
    'region',
    'plane',
    'time_s',
    'density',
    ...names,
    'filled_at_start',
    'cut_short',
    'reference',
    ...names.map((name) => `relative_${name}`),
  ];
  const rows = regions.flatMap(({ name, runId, curve, figures, limits }) => {
    const relative = reference && relativeFigures(figures, reference.figures);
    const summary = [
      ...QUANTITIES.map((quantity) => figures[quantity]),
      Number(limits.filledAtStart),
      Number(limits.cutShort),
      reference?.name ?? null,
      ...QUANTITIES.map((quantity) => relative?.[quantity] ?? null),
    ];
    return curve.timesS.map((timeS, frame) => [
      name,
      planeOf(runId),
      timeS,
      curve.values[frame],
      ...summary,
    ]);
  });
  return formatTable([header, ...rows]);
}

export function profileCsv({ unit, distances, radii, arrivalsS }: Profile): string {
  const rows = distances.map((distance, index) => [distance, arrivalsS[index], radii[index]]);
  return formatTable([[`distance_${unit}`, 'arrival_s', `radius_${unit}`], ...rows]);
}

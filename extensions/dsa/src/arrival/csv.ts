import { formatTable } from '@vessel3d/core/basics';
import { PERFUSION_QUANTITIES, QUANTITIES, type Quantity } from '@vessel3d/core/run';
import type { Profile } from './profile';
import type { RegionRow } from './region-table';

export const COLUMNS: Record<Quantity, string> = {
  arrivalS: 'arrival_s',
  timeToPeakS: 'time_to_peak_s',
  peak: 'peak',
  widthS: 'width_s',
  meanTransitS: 'mean_transit_s',
  area: 'area',
};

const NAMES = QUANTITIES.map((quantity) => COLUMNS[quantity]);
const RELATIVE_NAMES = NAMES.map((name) => `relative_${name}`);
const REGIONS_HEADER = [
  ...['region', 'plane', 'time_s', 'density', ...NAMES, 'filled_at_start', 'cut_short'],
  ...['reference', ...RELATIVE_NAMES, 'clock'],
  ...[...NAMES, ...RELATIVE_NAMES].map((name) => `${name}_mark`),
  ...['tissue_flow', 'tissue_volume', 'tissue_transit_s', 'tissue_tmax_s'],
];

/**
 * One row for each frame of each region, with the region's figures repeated so that it filters
 * well. Times may be compared between rows whose `clock` has the same number.
 */
export function regionsCsv(
  table: readonly RegionRow[],
  planeOf: (runId: string) => string,
): string {
  const clockIds = [...new Set(table.flatMap(({ measured }) => measured?.clockId ?? []))];
  const rows = table.flatMap(({ name, runId, measured, figures, against, perfusion }) => {
    if (!measured) return [];
    const own = QUANTITIES.map((quantity) => figures[quantity]);
    const relative = QUANTITIES.map((quantity) => against?.figures[quantity]);
    const summary = [
      ...own.map(({ value }) => value),
      Number(measured.limits.filledAtStart),
      Number(measured.limits.cutShort),
      against?.name ?? null,
      ...relative.map((figure) => figure?.value ?? null),
      clockIds.indexOf(measured.clockId) + 1,
      ...[...own, ...relative].map((figure) => figure?.mark ?? null),
      ...PERFUSION_QUANTITIES.map((quantity) => perfusion?.[quantity] ?? null),
    ];
    const { timesS, values } = measured.curve;
    return timesS.map((timeS, frame) => [name, planeOf(runId), timeS, values[frame], ...summary]);
  });
  return formatTable([REGIONS_HEADER, ...rows]);
}

export function profileCsv({ unit, points }: Profile): string {
  return formatTable([
    [`distance_${unit}`, 'arrival_s', `radius_${unit}`, 'arrival_by_hand', 'radius_by_hand'],
    ...points.map((point) => [
      point.distance,
      point.arrivalS,
      point.radius,
      Number(point.isArrivalByHand),
      Number(point.isRadiusByHand),
    ]),
  ]);
}

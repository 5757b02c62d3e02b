import { formatTable } from '@vessel3d/core/basics';
import { QUANTITIES } from '@vessel3d/core/run';
import { COLUMNS } from '../arrival/csv';
import { boundOf } from '../arrival/quantities';
import { relativeChange, type ChangedRegion } from './changes';

const HEADER = [
  ...['region', 'figure', 'before', 'after', 'change', 'before_bound', 'after_bound'],
  ...['reference', 'relative_before', 'relative_after', 'relative_change', 'inlet', 'warnings'],
];

/** One row for each figure of each region. The warnings go along, as the figures need them. */
export function changesCsv(
  regions: readonly ChangedRegion[],
  notes: { inlet: string | null; warnings: readonly string[] },
): string {
  const reference = regions.find((region) => region.isReference);
  const rows = regions.flatMap((region) => {
    const relative = reference && relativeChange(region, reference);
    return QUANTITIES.map((quantity) => [
      region.name,
      COLUMNS[quantity],
      ...region.measured.map((run) => run?.figures[quantity] ?? null),
      region.change[quantity],
      ...region.measured.map((run) =>
        run && run.figures[quantity] !== null ? boundOf(quantity, run.limits) : null,
      ),
      reference?.name ?? null,
      ...[0, 1].map((side) => relative?.figures[side]?.[quantity] ?? null),
      relative?.change[quantity] ?? null,
      notes.inlet,
      notes.warnings.join(' '),
    ]);
  });
  return formatTable([HEADER, ...rows]);
}

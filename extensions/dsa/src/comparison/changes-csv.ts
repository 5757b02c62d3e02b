import { formatTable } from '@vessel3d/core/basics';
import type { ChangedFigures } from '@vessel3d/core/analysis/comparison';
import { QUANTITIES, type MarkedFigure, type Quantity } from '@vessel3d/core/run';
import { COLUMNS } from '../arrival/csv';
import type { ChangeRow } from './changes';

const HEADER = [
  ...['region', 'figure', 'before', 'after', 'change', 'before_bound', 'after_bound'],
  ...['reference', 'relative_before', 'relative_after', 'relative_change', 'inlet', 'warnings'],
  ...['change_mark', 'relative_before_mark', 'relative_after_mark', 'relative_change_mark'],
];

function cellsOf(figures: ChangedFigures | undefined, quantity: Quantity): (MarkedFigure | null)[] {
  return [figures?.sides[0], figures?.sides[1], figures?.change].map(
    (column) => column?.[quantity] ?? null,
  );
}

/** One row for each figure of each region. The warnings go along, as the figures need them. */
export function changesCsv(
  table: readonly ChangeRow[],
  notes: { inlet: string | null; warnings: readonly string[] },
): string {
  const rows = table.flatMap(({ name, figures, against }) =>
    QUANTITIES.map((quantity) => {
      const cells = [...cellsOf(figures, quantity), ...cellsOf(against?.figures, quantity)];
      const values = cells.map((cell) => cell?.value ?? null);
      const marks = cells.map((cell) => cell?.mark ?? null);
      return [
        ...[name, COLUMNS[quantity], ...values.slice(0, 3), ...marks.slice(0, 2)],
        ...[against?.name ?? null, ...values.slice(3), notes.inlet, notes.warnings.join(' ')],
        ...marks.slice(2),
      ];
    }),
  );
  return formatTable([HEADER, ...rows]);
}

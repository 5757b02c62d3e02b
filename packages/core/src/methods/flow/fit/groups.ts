import type { Strand } from '../strand';
import type { Sheet } from './sheet';

const CELL_PX = 4;

/**
 * Strands in groups whose shadows do not overlap in any view, so that a group's can be fitted at once.
 * Those that do overlap keep their order.
 */
export function groupsApart(strands: readonly Strand[], sheets: readonly Sheet[]): Strand[][] {
  if (strands.length < 2) return [[...strands]];
  const columns = Math.ceil(Math.max(...sheets.map(({ run }) => run.columns)) / CELL_PX);
  const rows = Math.ceil(Math.max(...sheets.map(({ run }) => run.rows)) / CELL_PX);
  /** How many groups must be fitted before a strand on this cell can be. */
  const waits = new Int32Array(sheets.length * rows * columns);
  const groups: Strand[][] = [];
  const cellOf = (px: number): number => Math.floor(px / CELL_PX);
  for (const strand of strands) {
    const cells: number[] = [];
    sheets.forEach(({ footprint }, view) => {
      for (const bead of strand) {
        const reachPx = footprint.reachOf(bead);
        const [left, right] = [
          Math.max(0, cellOf(footprint.x - reachPx)),
          Math.min(columns - 1, cellOf(footprint.x + reachPx)),
        ];
        const bottom = Math.min(rows - 1, cellOf(footprint.y + reachPx));
        for (let row = Math.max(0, cellOf(footprint.y - reachPx)); row <= bottom; row++)
          for (let column = left; column <= right; column++)
            cells.push((view * rows + row) * columns + column);
      }
    });
    const group = cells.reduce((most, cell) => Math.max(most, waits[cell]), 0);
    (groups[group] ??= []).push(strand);
    for (const cell of cells) waits[cell] = group + 1;
  }
  // The longest first, so that no thread is left with it at the end.
  return groups.map((group) => group.sort((a, b) => b.length - a.length));
}

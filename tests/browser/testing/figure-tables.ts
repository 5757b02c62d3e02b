import { COLUMNS } from '../../../extensions/dsa/src/arrival/csv';
import { recordsOf } from '../../../extensions/dsa/src/arrival/testing/records';
import type { Viewer } from './viewer';

/** The CSVs' names for the rows of a table on the screen, in their order. */
export const FIGURES = Object.values(COLUMNS);

/** A table of figures as it is on the screen: for each figure, its cells. */
export async function tableOn({ page }: Viewer, name: string): Promise<string[][]> {
  return page
    .getByRole('table', { name, exact: true })
    .locator('tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('td')].map((cell) => cell.textContent)),
    );
}

export async function exported(viewer: Viewer, button: string) {
  const [file] = await viewer.downloads(button);
  return recordsOf(file.toString());
}

/** A cell shows an exported value to the cell's last digit, and has its mark. */
export function expectCell(cell: string, value: string, mark: string) {
  if (value === '') return expect(cell).toBe(mark === 'unfilled' ? 'No fill' : '–');
  const [, shownMark, shown, decimals = ''] = /^([≤≥≈]?)[×+]?(-?\d+(?:\.(\d+))?)$/.exec(cell);
  expect(shownMark).toBe(mark);
  expect(Math.abs(Number(shown) - Number(value))).toBeLessThan(0.501 * 10 ** -decimals.length);
}

/** One column of a table against one row of a curves CSV. */
export function expectColumn(
  table: string[][],
  column: number,
  row: Record<string, string>,
  prefix = '',
) {
  FIGURES.forEach((figure, at) =>
    expectCell(table[at][column], row[prefix + figure], row[`${prefix}${figure}_mark`]),
  );
}

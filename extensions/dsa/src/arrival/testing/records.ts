/** A CSV's rows by column name, for cells that hold no comma. */
export function recordsOf(csv: string): Record<string, string>[] {
  const [header, ...rows] = csv
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}

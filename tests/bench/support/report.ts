export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const percent = (share: number, digits = 1): string => `${(100 * share).toFixed(digits)} %`;

/** Prints as it goes, and keeps the targets and omissions for the summary. */
export class Report {
  private readonly targets: { cells: string[]; isMet: boolean }[] = [];
  private readonly omissions: string[] = [];

  note(text: string): void {
    console.log(`\n${text}`);
  }

  /** As Markdown, for the docs. The first row is the heading. */
  table(rows: readonly (readonly string[])[]): void {
    const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
    const [heading, ...body] = rows.map((row) => row.map((cell, n) => cell.padEnd(widths[n])));
    const lines = [heading, widths.map((width) => '-'.repeat(width)), ...body];
    this.note(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
  }

  target(wanted: string, measured: string, isMet: boolean): void {
    this.targets.push({ cells: [wanted, measured, isMet ? 'met' : 'NOT MET'], isMet });
    console.log(`${isMet ? 'Met' : 'NOT MET'}: ${wanted}. Measured: ${measured}`);
  }

  leftOut(what: string): void {
    this.omissions.push(what);
    this.note(`Left out, as it needs --data: ${what}.`);
  }

  /** True if every target that was measured is met. */
  summarise(): boolean {
    this.note('## Summary');
    const rows = this.targets.map(({ cells }) => cells);
    if (rows.length) this.table([['Target', 'Measured', 'Result'], ...rows]);
    if (this.omissions.length) this.note(`Left out without --data: ${this.omissions.join('; ')}.`);
    return this.targets.every(({ isMet }) => isMet);
  }
}

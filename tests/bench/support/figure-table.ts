import type { Figures } from './flow-reference';
import { mean, type Report } from './report';

export interface Targets {
  least: Record<string, number>;
  most?: Record<string, number>;
}

export const namesOf = ({ least, most }: Targets): string[] => Object.keys({ ...least, ...most });

/** NaN if any case lacks the figure, which meets no target. */
export const meanOf = (cases: readonly Figures[], name: string): number =>
  mean(cases.map((figures) => figures[name] ?? NaN));

export function rowOf(
  label: string,
  cases: readonly Figures[],
  columns: readonly string[],
): string[] {
  const cells = columns.map((name) => meanOf(cases, name).toFixed(name === 'cpu_s' ? 0 : 3));
  return [label, ...cells.map((cell) => cell.replace('NaN', ''))];
}

export function checkMeans(
  report: Report,
  label: string,
  cases: readonly Figures[],
  { least, most = {} }: Targets,
): void {
  for (const [name, wanted] of Object.entries({ ...least, ...most })) {
    const value = meanOf(cases, name);
    const [word, isMet] = name in least ? ['least', value >= wanted] : ['most', value <= wanted];
    report.target(`${label}: ${name} at ${word} ${wanted}`, value.toFixed(3), isMet);
  }
}

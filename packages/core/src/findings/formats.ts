import { formatTable, toDigits } from '../basics';
import type { Caveats } from './caveats';
import { UNITS, type Figure, type FindingGroup, type Unit } from './figures';
import { sentence } from './result';

/** Two views do not support more. */
const READ_DIGITS = 3;
const DECIMALS: Partial<Record<Unit, number>> = { s: 2, '%': 0, deg: 0 };

/** For the radiologist's report. */
export function findingsText(
  groups: readonly FindingGroup[],
  { marks, reasons, warnings }: Caveats,
): string {
  const sections = [
    [...marks.map(sentence), ...reasons.map((reason) => `- ${sentence(reason)}`)],
    ...groups.map(({ title, figures, notes = [] }) => [
      title,
      ...[...figures.map(figureText), ...notes].map((line) => `- ${line}`),
    ]),
    ...(warnings.length ? [['Warnings', ...warnings.map((line) => `- ${line}`)]] : []),
  ];
  const oneLine = (text: string): string => `${text.replace(/\s+/g, ' ')}\n`;
  return sections.map((lines) => lines.map(oneLine).join('')).join('\n');
}

/** A figure as it is read, on screen and in the text. */
export function figureNumber(value: number, unit: Unit): string {
  const decimals = DECIMALS[unit];
  return decimals === undefined
    ? String(Number(value.toPrecision(READ_DIGITS)))
    : toDigits(value, decimals);
}

export function figureText({ name, value, unit, interval95 }: Figure): string {
  const rounded = (number: number): string => figureNumber(number, unit);
  const interval = interval95 ? `(95 % interval ${interval95.map(rounded).join(' to ')})` : '';
  return `${name}: ${rounded(value)} ${UNITS[unit].text} ${interval}`.trim();
}

/** One row for each figure, mark and note. */
export function findingsCsv(groups: readonly FindingGroup[], { marks, reasons }: Caveats): string {
  const about: FindingGroup = { title: 'About', figures: [], notes: [...marks, ...reasons] };
  const rows = [about, ...groups].flatMap(({ title, figures, notes = [] }) => [
    ...figures.map(({ name, value, unit, interval95 }) => [
      title,
      name,
      value,
      UNITS[unit].text,
      ...(interval95 ?? [null, null]),
      null,
    ]),
    ...notes.map((note) => [title, null, null, null, null, null, note]),
  ]);
  return formatTable([['group', 'figure', 'value', 'unit', 'low_95', 'high_95', 'note'], ...rows]);
}

import fs from 'node:fs';
import path from 'node:path';
import { formatTable, RESEARCH_LABEL } from '@vessel3d/core/basics';
import { verdictOf } from '@vessel3d/core/case';
import { DOWNLOADS } from '@vessel3d/core/output-kinds';
import escape from 'escape-html';
import Papa from 'papaparse';
import type { LeftOut, Task } from './study-folder';
import { isDone, withoutPaths, type Outcome } from './summary-table';

const COLUMNS = [
  'subject',
  'case',
  'verdict',
  'group',
  'figure',
  'value',
  'unit',
  'low_95',
  'high_95',
];
const STYLE = `body{font:14px sans-serif;margin:24px}section{border-top:1px solid #999;break-inside:avoid}
img{max-width:49%;vertical-align:top}.check{color:#8a5a00}.unusable,.failed{color:#b00020}`;

/** A row for each figure in each case's findings. */
export function measurementsCsv(out: string, outcomes: ReadonlyMap<Task, Outcome>): string {
  const number = (cell: string): number | null => (cell ? Number(cell) : null);
  const rows = [...outcomes].flatMap(([{ subject = null, name }, outcome]) => {
    const file = path.join(out, name, DOWNLOADS.findingsCsv.fileName);
    if (!isDone(outcome) || !fs.existsSync(file)) return [];
    const { verdict } = verdictOf(outcome.report);
    return Papa.parse<string[]>(fs.readFileSync(file, 'utf8'), { delimiter: ',' })
      .data.slice(1)
      .filter(([, figure]) => figure)
      .map(([group, figure, value, unit, low, high]) => [
        ...[subject, name, verdict, group, figure],
        ...[number(value), unit, number(low), number(high)],
      ]);
  });
  return formatTable([COLUMNS, ...rows]);
}

/** Its pictures are those in the cases' folders. */
export function qualityHtml(
  out: string,
  outcomes: ReadonlyMap<Task, Outcome>,
  leftOut: readonly LeftOut[],
): string {
  const section = (title: string, state: string, notes: string[], more = ''): string =>
    `<section><h2>${escape(title)}: <span class="${state}">${state}</span></h2>
${notes.map((note) => `<p>${escape(note)}</p>`).join('')}${more}</section>`;
  const cases = [...outcomes].map(([task, { report, failure = '' }]) => {
    const { verdict, reasons } = report
      ? verdictOf(report)
      : { verdict: 'failed', reasons: [failure] };
    const pictures = [DOWNLOADS.overlay, DOWNLOADS.png]
      .filter(({ fileName }) => fs.existsSync(path.join(out, task.name, fileName)))
      .map(
        ({ fileName }) =>
          `<img loading="lazy" alt="${fileName}" src="${encodeURIComponent(task.name)}/${fileName}">`,
      );
    const notes = [...reasons, ...(report?.warnings ?? [])].map((note) => withoutPaths(note, task));
    const title = task.subject ? `${task.subject} (${task.name})` : task.name;
    return section(title, verdict, notes, pictures.join(' '));
  });
  const others = leftOut
    .filter(({ isBad }) => isBad)
    .map((one) =>
      section(one.subject ?? one.runNames[0], 'failed', [withoutPaths(one.reason, one)]),
    );
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Quality control</title><style>${STYLE}</style>
<h1>Quality control</h1><p>${RESEARCH_LABEL}, not for diagnosis.</p>
${[...cases, ...others].join('\n')}</html>
`;
}

import fs from 'node:fs';
import path from 'node:path';
import { formatTable } from '@vessel3d/core/basics';
import { reportSchema, type Report } from '@vessel3d/core/case';
import { REPORT_FILE } from './result-files';
import type { FoundPair, LeftOut } from './study-folder';

const COLUMNS = [
  'case',
  'status',
  'study_uid',
  'files',
  'length_mm',
  'sure_share',
  'explained_a',
  'explained_b',
  'seconds',
  'notes',
];

/** A result's report is its last file to be written, so one that can be read means that all are there. */
export function finishedReport(out: string, { name }: FoundPair): Report | null {
  try {
    return reportSchema.parse(
      JSON.parse(fs.readFileSync(path.join(out, name, REPORT_FILE), 'utf8')),
    );
  } catch {
    return null;
  }
}

export function pairRow(pair: FoundPair, outcome: Report | string | undefined): Row {
  const start = (status: string): Row => [pair.name, status, pair.studyUid, pair.files.join('; ')];
  if (typeof outcome !== 'object')
    return [...start(outcome ? 'failed' : 'waiting'), ...NO_FIGURES, outcome ?? null];
  const { tree, views, timingsMs, warnings } = outcome;
  return [
    ...start('done'),
    tree?.lengthMm ?? null,
    tree?.sureShare ?? null,
    ...[0, 1].map((plane) => views[plane].explained),
    Math.round(timingsMs.total / 1000),
    warnings.join(' | '),
  ];
}

type Row = (string | number | null)[];

const NO_FIGURES = [null, null, null, null, null];

export function summaryCsv(pairRows: readonly Row[], leftOut: readonly LeftOut[]): string {
  const others = leftOut.map(({ files, reason }): Row => [
    null,
    'left out',
    null,
    files.join('; '),
    ...NO_FIGURES,
    reason,
  ]);
  return formatTable([COLUMNS, ...pairRows, ...others]);
}

import fs from 'node:fs';
import path from 'node:path';
import { formatTable } from '@vessel3d/core/basics';
import { reportSchema, verdictOf, type Report } from '@vessel3d/core/case';
import { REPORT_FILE } from './result-files';
import type { Task, LeftOut, Source } from './study-folder';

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
  'verdict',
  'subject',
];

type Row = (string | number | null)[];

const NO_FIGURES = [null, null, null, null, null];

export interface Outcome {
  report: Report | null;
  failure?: string;
}

/** A result's report is its last file to be written, so one that can be read means that all are there. */
export function writtenReport(out: string, { name }: Task): Report | null {
  try {
    return reportSchema.parse(
      JSON.parse(fs.readFileSync(path.join(out, name, REPORT_FILE), 'utf8')),
    );
  } catch {
    return null;
  }
}

export function isDone(outcome?: Outcome): outcome is Outcome & { report: Report } {
  return Boolean(outcome?.report && verdictOf(outcome.report).verdict !== 'unusable');
}

export function summaryCsv(
  outcomes: ReadonlyMap<Task, Outcome>,
  leftOut: readonly LeftOut[],
): string {
  const others = leftOut.map((one): Row => [
    ...start(null, 'left out', one),
    ...NO_FIGURES,
    withoutPaths(one.reason, one),
    null,
    one.subject ?? null,
  ]);
  return formatTable([COLUMNS, ...[...outcomes].map((entry) => pairRow(...entry)), ...others]);
}

function start(name: string | null, status: string, { studyUid, runNames }: Source): Row {
  return [name, status, studyUid, [...new Set(runNames)].join('; ')];
}

function pairRow(pair: Task, outcome: Outcome): Row {
  const { report, failure } = outcome;
  const judged = report && verdictOf(report);
  const reasons = judged?.reasons.join(' | ') ?? '';
  if (!report || !isDone(outcome)) {
    return [
      ...start(pair.name, failure ? 'failed' : 'waiting', pair),
      ...NO_FIGURES,
      withoutPaths(reasons || (failure ?? ''), pair),
      judged?.verdict ?? null,
      pair.subject ?? null,
    ];
  }
  const { tree, views, timingsMs, warnings } = report;
  return [
    ...start(pair.name, 'done', pair),
    tree?.lengthMm ?? null,
    tree?.sureShare ?? null,
    ...[0, 1].map((plane) => views.at(plane)?.explained ?? null),
    Math.round(timingsMs.total / 1000),
    [withoutPaths(reasons, pair), ...warnings].filter(Boolean).join(' | '),
    judged?.verdict ?? null,
    pair.subject ?? null,
  ];
}

/** The table is passed on, and a path may name the patient. The messages have the paths. */
export function withoutPaths(text: string, { files, runNames }: Source): string {
  return files
    .flatMap((file, at) => [path.resolve(file), file].map((place) => [place, runNames[at]]))
    .sort(([a], [b]) => b.length - a.length)
    .reduce((sofar, [place, name]) => sofar.replaceAll(place, name), text);
}

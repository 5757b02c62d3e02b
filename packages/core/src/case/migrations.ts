import { isRecord } from '../basics';
import type { Case } from './case';

/**
 * Version 1 had one acquisition, with its result beside it and a second pair among the lumen's work.
 * What is malformed is passed on, for the schema to name.
 */
export function fromVersion1(data: Record<string, unknown>): Record<string, unknown> {
  const { acquisitions, result, lumen, ...rest } = data;
  if (!Array.isArray(acquisitions)) return { ...data, version: 2 };
  const [lead, ...others] = acquisitions as object[];
  const views = isRecord(lumen) ? lumen.secondPair : undefined;
  const added = Array.isArray(views) && views.length ? [{ timing: 'simultaneous', views }] : [];
  return {
    ...(isRecord(result) && 'outputs' in result && { outputs: result.outputs }),
    ...rest,
    ...(lumen !== undefined && { lumen }),
    version: 2,
    acquisitions: [result === null ? lead : { ...lead, result }, ...others, ...added],
  };
}

/** Its reports may hold these as warnings. The verdict gives them from the figures as they are. */
const STALE_FIGURE = /length is uncertain$|joined to the inlet$|the result accounts for only/;
const TURNED = /fit the usual anatomy better when turned|side's, but the \w+ is stated/;
const GUESSED = /the patient orientation is estimated|is taken to face left/;
const POOR_FIT = /the result accounts for only/;
const FOCUSED = /^Only the circled focus/;

/** Gives a version 1 report that tells of a focus or a doubtful side only in its warnings the fields for them. */
export function withMigratedReport(saved: Case): Case {
  if (!saved.result) return saved;
  const report = { ...saved.result.report };
  const { warnings } = report;
  const warns = (pattern: RegExp): boolean => warnings.some((warning) => pattern.test(warning));
  const isPartial =
    warns(FOCUSED) ||
    (report.method === 'nearby' && isFollowed(saved)) ||
    (report.method === 'likelihood' && warns(POOR_FIT) && isTracedByHand(saved));
  if (isPartial) report.isPartial = true;
  if (!report.sideDoubt && (warns(TURNED) || warns(GUESSED))) {
    const text = warns(TURNED)
      ? 'The arteries fit the usual anatomy better when turned.'
      : 'Nothing stated which way the images face, so the result may be mirrored.';
    report.sideDoubt = { text, isAnswered: false };
  }
  report.warnings = warnings.filter((warning) => !STALE_FIGURE.test(warning));
  return { ...saved, result: { ...saved.result, report } };
}

const isFollowed = ({ annotation }: Case): boolean => annotation.views.some(({ follow }) => follow);

const isTracedByHand = ({ annotation }: Case): boolean =>
  annotation.views.some(({ lines }) => lines.some(({ origin }) => origin !== 'detected'));

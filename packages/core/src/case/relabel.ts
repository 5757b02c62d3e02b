import { allViewsOf } from './acquisitions';
import type { Case } from './case';
import type { Report } from './report';

const UNKNOWN_RUN = 'Another run';
/** A warning about a run that is not among the report's views. */
const LEFT_OUT = /^.*(?=: is left out, as it is not part of the biplane pair$)/s;

function withTexts<Data>(data: Data, change: (text: string) => string): Data {
  return JSON.parse(JSON.stringify(data), (_key, value: unknown) =>
    typeof value === 'string' ? change(value) : value,
  ) as Data;
}

/**
 * The case in a study whose UIDs an anonymiser has replaced. `referencedUids` is what its object
 * refers to now, and the case lists what that was when it was saved.
 */
export function withReplacedUids(
  saved: Case,
  studyUid: string,
  referencedUids: readonly string[],
): Case {
  const views = allViewsOf(saved);
  // Without the list, nothing says which of several references is which run.
  const loneRun = views.length === 1 && studyUid !== saved.studyUid ? [views[0].runId] : [];
  const former = saved.referencedUids ?? loneRun;
  const isInStep = !saved.referencedUids || former.length === referencedUids.length;
  const replaced = new Map(
    former
      .map((uid, index) => [uid, referencedUids.at(index) ?? uid] as const)
      .filter(([before, now]) => isInStep && before !== now),
  );
  if (!replaced.size) return { ...saved, studyUid };
  const moved = withTexts(saved, (text) => replaced.get(text) ?? text);
  // The outputs' UIDs follow from the runs', so the study holds none that a new one would refer to.
  return { ...moved, studyUid, outputs: [] };
}

/**
 * The case with its runs called by `names`, which go by run id. A report may call them by their
 * files or descriptions, which can name the patient and would pass into every object that is saved.
 */
export function withRunNames(saved: Case, names: ReadonlyMap<string, string>): Case {
  if (!saved.result) return saved;
  const { report } = saved.result;
  const views = allViewsOf(saved);
  const nameAt = (index: number): string => names.get(views.at(index)?.runId ?? '') ?? UNKNOWN_RUN;
  if (report.views.every(({ file }, index) => file === nameAt(index))) return saved;

  const files = report.views.map(({ file }) => file);
  const patterns = files
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((file) => file.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  // Only where a warning has a name, since a file may be called "1" or "the".
  const named = new RegExp(`(?<=^| and | in )(?:${patterns.join('|')})(?=[: ])`, 'g');
  const problem = report.secondPair?.problem;
  function rename(text: string): string {
    if (text === problem) return text.replace(/^.*(?=: )/s, 'The second pair');
    if (LEFT_OUT.test(text)) return text.replace(LEFT_OUT, UNKNOWN_RUN);
    return text.replace(named, (file) => nameAt(files.indexOf(file)));
  }
  const renamed: Report = {
    ...withTexts(report, rename),
    calibration: withTexts(report.calibration, (text) =>
      files.includes(text) ? nameAt(files.indexOf(text)) : text,
    ),
    views: report.views.map((view, index) => ({ ...view, file: nameAt(index) })),
  };
  return { ...saved, result: { ...saved.result, report: renamed } };
}

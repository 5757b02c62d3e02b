import { RESEARCH_LABEL } from '../basics';
import { leadOf, verdictOf, type Report } from '../case';
import { runWarnings, type RunAnalysis } from '../pipeline';
import { isUnscaled, treeOf, type Result } from './result';

/** What every output says of itself. */
export interface Caveats {
  /** Short lines of ASCII without anyone's text. The verdict comes last. */
  marks: string[];
  /** The verdict's. */
  reasons: string[];
  warnings: string[];
}

export const UNSCALED = 'UNSCALED';

const RESEARCH_MARK = `${RESEARCH_LABEL}, not for diagnosis`;

export function caveatsOfReport(report: Report): Caveats {
  const { verdict, reasons } = verdictOf(report);
  const ofScale = isUnscaled(report) ? [`${UNSCALED}: no size in 3D is a measurement`] : [];
  return {
    marks: [RESEARCH_MARK, ...ofScale, `Verdict: ${verdict}`],
    reasons,
    warnings: report.warnings,
  };
}

/** Of a tree that is left out, only the verdict is told: its warnings would describe it. */
export function caveatsOf(result: Result): Caveats {
  const tree = treeOf(result);
  if (tree) return caveatsOfReport(tree.report);
  const found = result.case.result;
  const warnings = leadOf(result.case).views.flatMap((view) =>
    runWarnings(result.analyse(view) as RunAnalysis),
  );
  const judged = found && !found.outdated ? verdictOf(found.report) : null;
  return judged?.verdict === 'unusable'
    ? { marks: [RESEARCH_MARK, `Verdict: ${judged.verdict}`], reasons: judged.reasons, warnings }
    : { marks: [RESEARCH_MARK], reasons: [], warnings };
}

import { InputError, RESEARCH_LABEL } from '../basics';
import type { Case, CaseView, Report } from '../case';
import type { RunAnalysis } from '../pipeline';
import type { VesselModel } from '../tree';

/** All that the outputs are made from. A model is never changed in place. */
export interface Result {
  case: Case;
  model: VesselModel;
  /** Called only for outputs that show the runs' own curves or maps. */
  analyse: (view: CaseView) => Pick<RunAnalysis, 'subtracted' | 'arrivalMap'>;
}

/** Refuses a result that has nothing to show. */
export function reportOf({ case: { result }, model }: Result): Report {
  if (!result) throw new InputError('The case has no result; reconstruct it first.');
  if (!model.tree.nodes.length && !model.regions.length) {
    throw new InputError(
      'The result holds no vessels; undo the last correction, or reconstruct again.',
    );
  }
  return result.report;
}

export function isUnscaled(report: Report): boolean {
  return report.calibration.unscaled === true;
}

/** What every output says of itself, in short lines of ASCII without anyone's text. */
export function marksOf(report: Report): string[] {
  const mayBeMirrored = report.warnings.some((warning) => warning.includes('result is mirrored'));
  return [
    `${RESEARCH_LABEL}, not for diagnosis`,
    ...(isUnscaled(report) ? ['UNSCALED: no size is a measurement'] : []),
    ...(mayBeMirrored ? ['Orientation assumed: may be mirrored'] : []),
  ];
}

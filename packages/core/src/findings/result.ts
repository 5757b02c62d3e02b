import { InputError } from '../basics';
import { obstacleToOutputs, verdictOf, type Case, type CaseView, type Report } from '../case';
import type { MeasuredFinding } from '../analysis/lumen';
import type { RunAnalysis } from '../pipeline';
import type { VesselModel } from '../vessel';

/** All that the outputs are made from. A model is never changed in place. */
export interface Result {
  case: Case;
  /** With the user's corrections. Without one, only what the runs show by themselves is given. */
  model?: VesselModel;
  /** What is left of the model where the user has hidden vessels. The exported shapes are of this. */
  shown?: VesselModel;
  /** What the user measured on single planes. A tree's report lists these itself. */
  planeMeasurements?: readonly MeasuredFinding[];
  /** Called only for outputs that show the runs' own curves, maps or warnings. */
  analyse: (view: CaseView) => Pick<RunAnalysis, 'run' | 'subtracted' | 'arrivalMap'>;
}

/** A result whose tree may be shown. */
export interface TreeResult extends Result {
  model: VesselModel;
  report: Report;
}

/** Why nothing in 3D may leave this case: no length, no name and no object. */
export function obstacleTo3d({ result }: Pick<Case, 'result'>): string | null {
  if (!result) return 'Nothing has been reconstructed.';
  if (result.outdated) return 'The result is outdated. Reconstruct again first.';
  const { verdict, reasons } = verdictOf(result.report);
  return verdict === 'unusable' ? `The result is unusable. ${sentence(reasons[0])}` : null;
}

export const sentence = (text: string): string => (text.endsWith('.') ? text : `${text}.`);

function obstacleToTree({ case: saved, model }: Result): string | null {
  if (model && !model.tree.nodes.length && !model.regions.length)
    return 'The result holds no vessels; undo the last correction, or reconstruct again.';
  return obstacleTo3d(saved) ?? (model ? null : 'The result holds no tree.');
}

/** Null where there is no tree, or one that is outdated or unusable. */
export function treeOf(result: Result): TreeResult | null {
  const [model, report] = [result.model, result.case.result?.report];
  return model && report && !obstacleToTree(result) ? { ...result, model, report } : null;
}

/** For an output that is nothing without a tree. */
export function requireTree(result: Result): TreeResult {
  assertAnswered(result);
  const tree = treeOf(result);
  if (!tree) throw new InputError(String(obstacleToTree(result)));
  return tree;
}

/** Nothing at all is written while the user has a question to answer. */
export function assertAnswered({ case: saved }: Result): void {
  const obstacle = obstacleToOutputs(saved);
  if (obstacle) throw new InputError(obstacle);
}

export function isUnscaled(report: Report): boolean {
  return report.calibration.unscaled === true;
}

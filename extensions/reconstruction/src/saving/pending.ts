import { obstacleToOutputs } from '@vessel3d/core/case';
import { withRequiredKinds, type OutputKind } from '@vessel3d/core/output-kinds';
import { hasUnsavedWork, isUnreviewed, storedOutputs, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { activityOf, busyWith } from '../activity';
import { hasFindings, offeredKinds } from './available';

export interface Pending {
  outputs: OutputKind[];
  withCase: boolean;
}

/** What is ticked and not yet in the study. */
export function pendingIn(open: OpenCase): Pending {
  const state = open.store.getState();
  const { ticked } = activityOf(open).getState();
  const wanted = offeredKinds(open).filter(
    (kind) =>
      ticked.includes(kind) &&
      !storedOutputs(state).includes(kind) &&
      (kind !== 'report' || hasFindings(open)),
  );
  return {
    outputs: withRequiredKinds(wanted),
    withCase: ticked.includes('case') && (hasUnsavedWork(state) || isUnreviewed(state)),
  };
}

export function obstacleToSaving(open: OpenCase): string | null {
  const question = obstacleToOutputs(open.toCase());
  if (question) return busyWith(open) ?? question;
  const { outputs, withCase } = pendingIn(open);
  if (outputs.length || withCase) return busyWith(open);
  const state = open.store.getState();
  if (hasUnsavedWork(state)) return busyWith(open) ?? strings.save.nothingTicked;
  return (
    busyWith(open) ?? (state.previousSaveUid ? strings.save.allSaved : strings.save.nothingYet)
  );
}

/** The choice opens whenever some tick could save something. */
export function obstacleToChoosing(open: OpenCase): string | null {
  return busyWith(open) ?? obstacleToOutputs(open.toCase());
}

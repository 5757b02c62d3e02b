import { OUTPUT_KINDS, withRequiredKinds, type OutputKind } from '@vessel3d/core/output-kinds';
import {
  hasUnsavedWork,
  isResultOutdated,
  storedOutputs,
  type OpenCase,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { activityOf, busyWith } from '../activity';

export interface Pending {
  outputs: OutputKind[];
  withCase: boolean;
}

/** What is ticked and not yet in the study. An outdated tree gives nothing: it may be the mirrored one. */
export function pendingIn(open: OpenCase): Pending {
  const state = open.store.getState();
  const { ticked } = activityOf(open).getState();
  if (!state.result?.model) return { outputs: [], withCase: hasUnsavedWork(state) };
  const wanted = isResultOutdated(state)
    ? []
    : OUTPUT_KINDS.filter((kind) => ticked.includes(kind));
  return {
    outputs: withRequiredKinds(wanted).filter((kind) => !storedOutputs(state).includes(kind)),
    withCase: ticked.includes('case') && hasUnsavedWork(state),
  };
}

export function obstacleToSaving(open: OpenCase): string | null {
  const { outputs, withCase } = pendingIn(open);
  if (outputs.length || withCase) return busyWith(open);
  const state = open.store.getState();
  if (hasUnsavedWork(state)) return busyWith(open) ?? strings.save.nothingTicked;
  return (
    busyWith(open) ?? (state.previousSaveUid ? strings.save.allSaved : strings.save.nothingYet)
  );
}

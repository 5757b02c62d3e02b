import { obstacleToReconstruction, type StepName } from '@vessel3d/core/pipeline';
import type { OutputKind } from '@vessel3d/core/output-kinds';
import { DEFAULT_RECONSTRUCTION, type ReconstructionSettings } from '@vessel3d/core/methods';
import { createStore, perCase, type CaseState, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';

export interface Outcome {
  tone: 'success' | 'warning' | 'error' | 'hint';
  message: string;
  /** The archive did not take everything, so a download is offered. */
  isRefused?: true;
  /** Of a success: what was saved. */
  of?: Pick<CaseState, 'work' | 'result'>;
}

export type SavedKind = OutputKind | 'case';

export const LAYOUTS = ['planes', 'tree', 'mpr'] as const;

export interface Activity {
  settings: ReconstructionSettings;
  running: {
    step: StepName | 'loading' | 'readingScan';
    share: number;
    cancel: AbortController;
  } | null;
  isSaving: boolean;
  /** How the last reconstruction or save ended. */
  outcome: Outcome | null;
  layout: (typeof LAYOUTS)[number];
  ticked: readonly SavedKind[];
}

export const activityOf = perCase((open) =>
  createStore<Activity>(() => ({
    settings: open.store.getState().result?.settings ?? DEFAULT_RECONSTRUCTION,
    running: null,
    isSaving: false,
    outcome: null,
    layout: 'mpr',
    ticked: ['volume', 'report', 'case'],
  })),
);

export function busyWith(open: OpenCase): string | null {
  const { running, isSaving } = activityOf(open).getState();
  if (running) return strings.reconstruction.isRunning;
  return isSaving ? strings.save.isSaving : null;
}

export function obstacleToStarting(open: OpenCase, scan = open.work.scan): string | null {
  return (
    busyWith(open) ??
    obstacleToReconstruction(
      { ...open.toCase(), scan },
      open.runs.map((run) => run.description),
      activityOf(open).getState().settings.method,
    )
  );
}

import { leadOf } from '@vessel3d/core/case';
import { useCallback } from 'react';
import { viewOf } from '../session';
import type { PerfusionFacts } from '../worker';
import { useOpenCase, useWork } from './session-context';
import { useComputed } from './use-computed';

/** By plane. */
export function usePerfusionFacts(): PerfusionFacts[] | undefined {
  const [open, lead] = [useOpenCase(), leadOf(useWork())];
  return useComputed(
    useCallback(
      () =>
        Promise.all(
          open.runIds.map((runId) =>
            open.compute((worker) =>
              worker.perfusionFacts(viewOf({ ...open.work, acquisitions: [lead] }, runId)),
            ),
          ),
        ),
      [open, lead],
    ),
  );
}

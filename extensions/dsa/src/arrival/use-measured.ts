import { useComputed, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import type { Disc } from '@vessel3d/host/worker';
import { useCallback } from 'react';
import { tracingOf } from '../tracing/tracing-state';
import { viewingOf } from '../viewing/viewing-state';
import type { Basis } from './measure';

/** Measures the regions and the pixel under the pointer, again after each edit or move of the clocks. */
export function useMeasured<Region, Place>(
  measureRegions: (basis: Basis) => Promise<Region[]>,
  measurePlace: (basis: Basis, runId: string, disc: Disc) => Promise<Place>,
): { regions: Region[]; pointed: Place | null } {
  const open = useOpenCase();
  const work = useWork();
  const pointer = useStore(tracingOf(open), (state) => state.pointer);
  const clocks = useStore(viewingOf(open), (state) => state.clocks);
  const regions = useComputed(
    useCallback(() => measureRegions({ open, work, clocks }), [measureRegions, open, work, clocks]),
  );
  const pointed = useComputed(
    useCallback(
      async () =>
        pointer &&
        measurePlace({ open, work, clocks }, pointer.runId, { centre: pointer.pixel, radiusPx: 0 }),
      [measurePlace, open, work, pointer, clocks],
    ),
  );
  return { regions: regions ?? [], pointed: pointed ?? null };
}

import type { RunClock } from '@vessel3d/core/case';
import { inputIn } from '@vessel3d/core/findings';
import { onClock, type ClockedCurve } from '@vessel3d/core/run';
import { viewOf, type OpenCase, type Work } from '@vessel3d/host/session';
import type { Disc } from '@vessel3d/host/worker';
import type { MeasuredRegion } from './region-table';
import { regionsOf } from './regions';

/** All that a curve depends on, at one moment. */
export interface Basis {
  open: OpenCase;
  work: Work;
  /** By plane. */
  clocks: readonly RunClock[];
}

/** A disc's curve and figures on its run's clock; null for a run without timing. */
export async function measureDisc(
  { open, work, clocks }: Basis,
  runId: string,
  { centre, radiusPx }: Disc,
): Promise<ClockedCurve | null> {
  const measured = await open.compute((worker) =>
    worker.measure(viewOf(work, runId), { centre, radiusPx }, work.arrival),
  );
  return measured && onClock(measured, clocks[open.runIds.indexOf(runId)]);
}

export function measureRegions(basis: Basis): Promise<MeasuredRegion[]> {
  const { open, work } = basis;
  return Promise.all(
    regionsOf(work, open.runIds).map(async (region) => ({
      ...region,
      measured: await measureDisc(basis, region.runId, region),
      perfusion: await open.compute((worker) =>
        worker.perfusionIn(viewOf(work, region.runId), region, inputIn(work, region.runId)),
      ),
    })),
  );
}

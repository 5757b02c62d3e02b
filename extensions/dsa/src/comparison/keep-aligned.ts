import { alignClocks } from '@vessel3d/core/analysis/comparison';
import { circleIn, comparedIds } from '@vessel3d/core/case';
import { oneAtATime, viewOf, type OpenCase, type Work } from '@vessel3d/host/session';
import { regionsOf, type ListedRegion } from '../arrival/regions';
import { withAlignment } from './compared';

export function inletRegionOf(work: Work): ListedRegion | undefined {
  return regionsOf(work, comparedIds(work) ?? []).find((region) => region.isInlet);
}

/** All that the alignment depends on. */
function basisOf(work: Work): string {
  const inlet = inletRegionOf(work);
  return JSON.stringify([
    comparedIds(work)?.map((runId) => ({ ...viewOf(work, runId), startS: 0 })),
    work.arrival,
    inlet && [inlet.runId, inlet.centre, inlet.radiusPx],
  ]);
}

async function align(open: OpenCase): Promise<void> {
  const asked = open.work;
  const runIds = comparedIds(asked);
  if (!runIds) return;
  const views = [viewOf(asked, runIds[0]), viewOf(asked, runIds[1])] as const;
  const match = await open.compute((worker) => worker.matchRuns(views));
  const matched = withAlignment(asked, { ...match, clocks: 'apart' }, [0, 0]);
  const region = inletRegionOf(asked);
  const curves = await Promise.all(
    views.map(async (view, side) => {
      const inlet = region ? circleIn(matched, view.runId, region) : match.inlets?.[side];
      return inlet ? open.compute((worker) => worker.measure(view, inlet, asked.arrival)) : null;
    }),
  );
  const { clocks, startsS } = alignClocks(curves);
  const [basis, alignment] = [basisOf(asked), { ...match, clocks }];
  open.amend((work) => (basisOf(work) === basis ? withAlignment(work, alignment, startsS) : work));
}

/** Aligns compared runs, again after each change of a mask, the geometry, the method or the inlet. */
export function keepAligned(open: OpenCase): void {
  const update = oneAtATime(
    () => open.editLater(() => align(open)),
    (error) => open.report(error),
  );
  open.watch(open.store, ({ work }, before) => {
    if (basisOf(work) !== basisOf(before.work)) update();
  });
  update();
}

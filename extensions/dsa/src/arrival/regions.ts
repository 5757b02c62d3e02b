import { circleIn } from '@vessel3d/core/case';
import type { Region } from '@vessel3d/core/trace';
import { annotationOf, type Work } from '@vessel3d/host/session';

export const POINTER_COLOUR = '#5acce6';

/** Far apart in hue, and from the colours of the lines and the pointer's curve. */
const COLOURS = ['#ff6b6b', '#4dd784', '#ffd43b', '#b197fc', '#ff922b', '#f783ac', '#74c0fc'];

export interface ListedRegion extends Region {
  /** The run that it was drawn in, and is kept with. */
  runId: string;
  colour: string;
}

/** The regions of both planes. A region keeps its colour when another is added or deleted. */
export function regionsOf(work: Work, runIds: readonly string[]): ListedRegion[] {
  return runIds.flatMap((runId) =>
    annotationOf(work, runId).regions.map((region) => {
      const number = Number(/\d+$/.exec(region.id)?.[0]) || 1;
      return { ...region, runId, colour: COLOURS[(number - 1) % COLOURS.length] };
    }),
  );
}

/** The regions that show in a run, in its pixels: its own and, in a comparison, the other run's. */
export function regionsIn(work: Work, runIds: readonly string[], runId: string): ListedRegion[] {
  return regionsOf(work, runIds).flatMap((region) => {
    const circle = circleIn(work, runId, region);
    return circle ? { ...region, ...circle } : [];
  });
}

/** Changes every region; one that comes back as null is deleted. */
export function mapRegions(work: Work, change: (region: Region) => Region | null): Work {
  const views = work.annotation.views.map((view) => ({
    ...view,
    regions: view.regions.flatMap((region) => change(region) ?? []),
  }));
  return { ...work, annotation: { ...work.annotation, views } };
}

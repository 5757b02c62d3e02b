import { pixelDistance, type Pixel } from '@vessel3d/core/geometry';
import type { Region } from '@vessel3d/core/trace';
import type { Pointer } from '@vessel3d/host/planes';
import { annotationOf, withAnnotation, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import type { Gesture } from '../tracing/gesture';
import { freeNumber, tracingOf } from '../tracing/tracing-state';
import { regionsOf } from './regions';

const LEAST_RADIUS_PX = 1;

function regionAt(open: OpenCase, { runId, pixel, reachPx }: Pointer): Region | undefined {
  return annotationOf(open.work, runId).regions.findLast(
    (region) => pixelDistance(region.centre, pixel) <= region.radiusPx + reachPx / 2,
  );
}

function newRegion(open: OpenCase, { pixel, reachPx }: Pointer): Region {
  const number = freeNumber(regionsOf(open.work, open.runIds), 'region-');
  return {
    id: `region-${number}`,
    name: strings.arrival.regionName(number),
    centre: pixel,
    radiusPx: Math.max(LEAST_RADIUS_PX, reachPx / 2),
  };
}

function regionsWith(open: OpenCase, runId: string, region: Region): Region[] {
  const { regions } = annotationOf(open.work, runId);
  return regions.some(({ id }) => id === region.id)
    ? regions.map((other) => (other.id === region.id ? region : other))
    : [...regions, region];
}

function put(open: OpenCase, runId: string, region: Region): void {
  open.edit((work) => withAnnotation(work, runId, { regions: regionsWith(open, runId, region) }));
}

/** A click or a drag from the centre makes a region. A drag moves one, or by its rim resizes it. */
export const regionGesture: Gesture = {
  click(open, at) {
    if (!regionAt(open, at)) put(open, at.runId, newRegion(open, at));
  },
  drag(open, from) {
    const held = regionAt(open, from);
    const region = held ?? newRegion(open, from);
    const isMoving =
      held &&
      pixelDistance(held.centre, from.pixel) <
        Math.max(held.radiusPx - from.reachPx / 2, held.radiusPx / 2);
    const changed = (to: Pixel): Region =>
      isMoving
        ? {
            ...region,
            centre: {
              x: region.centre.x + to.x - from.pixel.x,
              y: region.centre.y + to.y - from.pixel.y,
            },
          }
        : { ...region, radiusPx: Math.max(LEAST_RADIUS_PX, pixelDistance(region.centre, to)) };
    const tracing = tracingOf(open);
    return {
      move: (to) =>
        tracing.setState({
          dragged: {
            ...annotationOf(open.work, from.runId),
            regions: regionsWith(open, from.runId, changed(to)),
          },
        }),
      end(at) {
        put(open, from.runId, changed(at));
        tracing.setState({ dragged: null });
      },
    };
  },
};

import { circleIn } from '@vessel3d/core/case';
import { pixelDistance, type Pixel } from '@vessel3d/core/geometry';
import type { ViewAnnotation } from '@vessel3d/core/trace';
import type { Pointer } from '@vessel3d/host/planes';
import { annotationOf, withAnnotation, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import type { Gesture } from '../tracing/gesture';
import { freeNumber, tracingOf } from '../tracing/tracing-state';
import { regionsIn, regionsOf, type ListedRegion } from './regions';

const LEAST_RADIUS_PX = 1;

/** Its circle is in the pixels of the run under the pointer, which need not be the run that keeps it. */
type Held = Omit<ListedRegion, 'colour'>;

/** By its middle or its rim, so that another can be started inside it. */
function regionAt(open: OpenCase, { runId, pixel, reachPx }: Pointer): Held | undefined {
  return regionsIn(open.work, open.runIds, runId).findLast(({ centre, radiusPx }) => {
    const awayPx = pixelDistance(centre, pixel);
    return awayPx <= Math.max(reachPx, radiusPx / 4) || Math.abs(awayPx - radiusPx) <= reachPx / 2;
  });
}

function newRegion(open: OpenCase, { runId, pixel, reachPx }: Pointer): Held {
  const number = freeNumber(regionsOf(open.work, open.runIds), 'region-');
  return {
    runId,
    id: `region-${number}`,
    name: strings.arrival.regionName(number),
    centre: pixel,
    radiusPx: Math.max(LEAST_RADIUS_PX, reachPx / 2),
  };
}

/** The annotation that keeps the region, with the region as it is held in `pointedRunId`. */
function annotationWith(open: OpenCase, pointedRunId: string, held: Held): ViewAnnotation {
  const { id, name, runId } = held;
  const annotation = annotationOf(open.work, runId);
  const circle = circleIn(open.work, runId, { ...held, runId: pointedRunId });
  if (!circle) return annotation;
  const regions = annotation.regions.some((region) => region.id === id)
    ? annotation.regions.map((region) => (region.id === id ? { ...region, ...circle } : region))
    : [...annotation.regions, { id, name, ...circle }];
  return { ...annotation, regions };
}

function put(open: OpenCase, pointedRunId: string, held: Held): void {
  open.edit((work) => withAnnotation(work, held.runId, annotationWith(open, pointedRunId, held)));
  tracingOf(open).setState({ region: held.id, selection: null });
}

/** A click or a drag from the centre makes a region. A drag by its middle moves one, or by its rim resizes it. */
export const regionGesture: Gesture = {
  click(open, at) {
    const held = regionAt(open, at);
    if (held) tracingOf(open).setState({ region: held.id, selection: null });
    else put(open, at.runId, newRegion(open, at));
  },
  drag(open, from) {
    const held = regionAt(open, from);
    const region = held ?? newRegion(open, from);
    const isMoving =
      held &&
      pixelDistance(held.centre, from.pixel) <
        Math.max(held.radiusPx - from.reachPx / 2, held.radiusPx / 2);
    const changed = (to: Pixel): Held =>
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
      move: (to) => tracing.setState({ dragged: annotationWith(open, from.runId, changed(to)) }),
      end(at) {
        put(open, from.runId, changed(at));
        tracing.setState({ dragged: null });
      },
    };
  },
};

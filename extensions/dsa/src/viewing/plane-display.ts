import type { Types } from '@cornerstonejs/core';
import { isPerfusion } from '@vessel3d/core/run';
import { onAbort } from '@vessel3d/host/ohif';
import { onViewport } from '@vessel3d/host/planes';
import { oneAtATime, paletteChoice, type OpenCase } from '@vessel3d/host/session';
import { keepFitted } from './keep-fitted';
import { wantedPictures } from './pictures';
import { PlaneStack } from './plane-stack';
import { scrollTo, viewingOf } from './viewing-state';

const DECIDES_PICTURE = ['look', 'boneShare', 'quantity', 'windowS', 'facts', 'clocks'] as const;

/** Keeps the planes' viewports showing the chosen view at one moment in time. */
export function displayPlanes(open: OpenCase): void {
  const viewing = viewingOf(open);
  const stacks = open.runs.map((_, plane) => new PlaneStack(open, plane));
  const update = oneAtATime(
    async () => {
      if (!viewing.getState().facts) return;
      const { pictures, shown } = await wantedPictures(open);
      await Promise.all(stacks.map((stack, plane) => stack.show(pictures[plane])));
      viewing.setState({ shown });
    },
    (error) => open.report(error),
  );

  open.watch(viewing, (now, before) => {
    if (DECIDES_PICTURE.some((key) => now[key] !== before[key])) update();
    if (now.frames !== before.frames) stacks.forEach((stack) => stack.showFrame());
  });
  open.watch(open.store, (now, before) => {
    const mayMoveInput =
      now.work.annotation !== before.work.annotation && isPerfusion(viewing.getState().quantity);
    if (now.work.arrival !== before.work.arrival || mayMoveInput) update();
  });
  open.watch(paletteChoice, update);
  stacks.forEach((stack, plane) => {
    onAbort(open.signal, () => stack.close());
    onViewport(open, plane, (viewport, signal) => {
      stack.showFrame();
      followScrolling(open, plane, viewport, signal);
      stack.keepMapTrue(viewport, signal);
      keepFitted(open.host, viewport, open.runs[plane].description, signal);
      update();
    });
  });
}

function followScrolling(
  open: OpenCase,
  plane: number,
  viewport: Types.IStackViewport,
  signal: AbortSignal,
): void {
  const viewing = viewingOf(open);
  function onScroll(event: Event): void {
    const frame = (event as Types.EventTypes.StackViewportScrollEvent).detail.newImageIdIndex;
    const isInRun = frame >= 0 && frame < open.runs[plane].description.frameCount;
    if (!isInRun || frame === viewing.getState().frames[plane]) return;
    scrollTo(open, plane, frame);
  }
  viewport.element.addEventListener(
    open.host.cornerstone.Enums.Events.STACK_VIEWPORT_SCROLL,
    onScroll,
    { signal },
  );
}

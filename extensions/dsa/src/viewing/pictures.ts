import type { CaseView } from '@vessel3d/core/case';
import type { GreyView } from '@vessel3d/core/run';
import type { StackSource } from '@vessel3d/host/images';
import { viewOf, type OpenCase } from '@vessel3d/host/session';
import type { MapRequest } from '@vessel3d/host/worker';
import { isInstant } from '../arrival/quantities';
import { viewingOf, type Shown } from './viewing-state';

type Range = readonly [number, number];

/** All that decides what one plane's frames look like. */
export type Picture =
  | { kind: 'native' }
  | { kind: 'grey'; view: CaseView; grey: GreyView; revision: number }
  | { kind: 'map'; view: CaseView; request: MapRequest; range: Range };

const WITH_ALL_BONE: GreyView = { kind: 'subtracted', boneShare: 1 };

const shifted = ([low, high]: Range, by: number): Range => [low + by, high + by];

/** What the planes should show now. Colour maps share one scale on the acquisition's clock. */
export async function wantedPictures(
  open: OpenCase,
): Promise<{ pictures: Picture[]; shown: Shown }> {
  const { look, boneShare, quantity, windowS, facts, revision } = viewingOf(open).getState();
  const { work } = open;
  const views = open.runIds.map((runId) => viewOf(work, runId));
  if (look === 'native' || !facts)
    return {
      pictures: views.map((view) =>
        open.misreadByOhif.has(view.runId)
          ? { kind: 'grey', view, grey: WITH_ALL_BONE, revision }
          : { kind: 'native' },
      ),
      shown: { look: 'native', map: null },
    };

  const grey: GreyView = look === 'subtracted' ? { kind: look, boneShare } : { kind: 'peak' };
  const timed = look === 'colour' ? views.filter((_, plane) => facts[plane].hasBolus) : [];
  const offsetOf = (view: CaseView): number => (isInstant(quantity) ? view.startS : 0);
  const requestOf = (view: CaseView): MapRequest => ({
    quantity,
    arrival: work.arrival,
    windowS: windowS && shifted(windowS, -view.startS),
  });
  const ranges = await Promise.all(
    timed.map(async (view) =>
      shifted(
        await open.compute((worker) => worker.mapRange(view, requestOf(view))),
        offsetOf(view),
      ),
    ),
  );
  const bounds = ranges.flat().filter(Number.isFinite);
  const colourRange: Range | null = bounds.length
    ? [Math.min(...bounds), Math.max(...bounds)]
    : null;
  const pictures = views.map((view): Picture =>
    colourRange && timed.includes(view)
      ? {
          kind: 'map',
          view,
          request: requestOf(view),
          range: shifted(colourRange, -offsetOf(view)),
        }
      : { kind: 'grey', view, grey, revision },
  );
  return { pictures, shown: { look, map: colourRange && { quantity, range: colourRange } } };
}

/** Has the worker prepare a picture, and gives the way to each of its frames. */
export async function framesOf(
  open: OpenCase,
  picture: Exclude<Picture, { kind: 'native' }>,
): Promise<Pick<StackSource, 'window' | 'pixels'>> {
  const { view } = picture;
  if (picture.kind === 'map') {
    const map = await open.compute((worker) =>
      worker.mapPicture(view, picture.request, picture.range),
    );
    return { window: null, pixels: () => Promise.resolve(map) };
  }
  const window = await open.compute((worker) => worker.greyWindow(view, picture.grey));
  // The latest settings: asking with old ones, while this stack is on its way out, would subtract again.
  const render = (frame: number): Promise<Uint16Array> =>
    open.compute((worker) => worker.greyFrame(viewOf(open.work, view.runId), picture.grey, frame));
  if (picture.grey.kind === 'subtracted') return { window, pixels: render };
  const peak = await render(0);
  return { window, pixels: () => Promise.resolve(peak) };
}

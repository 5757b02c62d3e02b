import type { CaseView } from '@vessel3d/core/case';
import { inputIn } from '@vessel3d/core/findings';
import type { GreyView, Palette } from '@vessel3d/core/run';
import type { StackSource } from '@vessel3d/host/images';
import { paletteChoice, viewOf, type OpenCase } from '@vessel3d/host/session';
import type { MapRequest } from '@vessel3d/host/worker';
import { colourRanges, shifted, type Range } from './colour-ranges';
import { timedPlanes, viewingOf, type Shown } from './viewing-state';

/** All that decides what one plane's frames look like. */
export type Picture =
  | { kind: 'native' }
  | { kind: 'grey'; view: CaseView; grey: GreyView; revision: number }
  | { kind: 'map'; view: CaseView; request: MapRequest; range: Range; palette: Palette };

const WITH_ALL_BONE: GreyView = { kind: 'subtracted', boneShare: 1 };

/** What the planes should show now. */
export async function wantedPictures(
  open: OpenCase,
): Promise<{ pictures: Picture[]; shown: Shown }> {
  const state = viewingOf(open).getState();
  const { look, boneShare, quantity, windowS, facts, revision, clocks } = state;
  const { work } = open;
  const views = open.runIds.map((runId) => viewOf(work, runId));
  if (look === 'native' || !facts)
    return {
      pictures: views.map((view) =>
        open.misreadByOhif.has(view.runId)
          ? { kind: 'grey', view, grey: WITH_ALL_BONE, revision }
          : { kind: 'native' },
      ),
      shown: { look: 'native', maps: [] },
    };

  const grey: GreyView = look === 'subtracted' ? { kind: look, boneShare } : { kind: 'peak' };
  const mapped = look === 'colour' ? timedPlanes(state) : [];
  const requestOf = (plane: number): MapRequest => ({
    quantity,
    input: inputIn(work, open.runIds[plane]),
    arrival: work.arrival,
    windowS: windowS && shifted(windowS, -clocks[plane].startS),
  });
  const ownRanges = await Promise.all(
    views.map(async (view, plane) =>
      mapped.includes(plane)
        ? open.compute((worker) => worker.mapRange(view, requestOf(plane)))
        : null,
    ),
  );
  const ranges = colourRanges(quantity, ownRanges, clocks);
  const pictures = views.map((view, plane): Picture => {
    const range = ranges[plane]?.painted;
    return range
      ? { kind: 'map', view, request: requestOf(plane), range, ...paletteChoice.getState() }
      : { kind: 'grey', view, grey, revision };
  });
  const maps = ranges.map((range) => range && { quantity, range: range.legend });
  return { pictures, shown: { look, maps } };
}

/** Has the worker prepare a picture, and gives the way to each of its frames. */
export async function framesOf(
  open: OpenCase,
  picture: Exclude<Picture, { kind: 'native' }>,
): Promise<Pick<StackSource, 'window' | 'pixels'>> {
  const { view } = picture;
  if (picture.kind === 'map') {
    const map = await open.compute((worker) =>
      worker.mapPicture(view, picture.request, picture.range, picture.palette),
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

import type { Types } from '@cornerstonejs/core';
import type { GreyWindow } from '@vessel3d/core/run';
import { createComputedStack, type ComputedStack } from '@vessel3d/host/images';
import { PLANES } from '@vessel3d/host/ohif';
import { viewportOf } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { framesOf, type Picture } from './pictures';
import { viewingOf } from './viewing-state';

interface Stack extends ComputedStack {
  key: string;
  /** Pictures of one kind keep the user's window and level. */
  kind: string;
  window: GreyWindow | null;
}

/** Cornerstone's range for showing RGB values as they are. */
const RGB_WINDOW: GreyWindow = { centre: 128, width: 256 };

/**
 * OHIF hangs the stored run; this swaps computed frames into its viewport, one for one. So the
 * series list, the scrollbar and the frame numbers stay those of the source.
 */
export class PlaneStack {
  private readonly native: Stack;
  private stack: Stack;

  constructor(
    private readonly open: OpenCase,
    private readonly plane: number,
  ) {
    const imageIds = open.host.dataSource.getImageIdsForDisplaySet(open.runs[plane].displaySet);
    this.native = {
      key: JSON.stringify({ kind: 'native' }),
      kind: 'native',
      window: null,
      imageIds,
      release: () => undefined,
    };
    this.stack = this.native;
  }

  async show(picture: Picture): Promise<void> {
    const before = this.stack;
    const stack = JSON.stringify(picture) === before.key ? before : await this.create(picture);
    await this.open.host.cornerstone.imageLoader.loadAndCacheImage(stack.imageIds[this.frame]);
    if (this.open.signal.aborted) return stack.release();
    this.stack = stack;
    const viewport = viewportOf(this.open, this.plane);
    if (
      viewport &&
      [this.native, before].some((known) => known !== stack && shows(viewport, known))
    ) {
      await this.swap(viewport, before);
    }
    if (stack === before) return;
    before.release();
    void this.preload(stack);
  }

  showFrame(): void {
    const viewport = viewportOf(this.open, this.plane);
    if (
      viewport &&
      viewport.getCurrentImageIdIndex() !== this.frame &&
      this.frame < viewport.getImageIds().length
    ) {
      void viewport.setImageIdIndex(this.frame);
    }
  }

  /** A map's colours are its values, so inverting it or changing its window is undone. */
  keepMapTrue(viewport: Types.IStackViewport, signal: AbortSignal): void {
    const restore = (): void => {
      const wanted =
        this.stack.kind === 'map' && shows(viewport, this.stack) && this.rangeOf(this.stack);
      if (!wanted) return;
      const { invert, voiRange } = viewport.getProperties();
      if (!invert && voiRange?.lower === wanted.lower && voiRange.upper === wanted.upper) return;
      viewport.setProperties({ voiRange: wanted, invert: false });
      viewport.render();
    };
    // Cornerstone announces no inversion, but draws after it.
    const { IMAGE_RENDERED } = this.open.host.cornerstone.Enums.Events;
    viewport.element.addEventListener(IMAGE_RENDERED, restore, { signal });
  }

  /** Puts the stored frames back, unless OHIF has moved on to something else. */
  close(): void {
    const viewport = this.open.host.services.cornerstoneViewportService.getCornerstoneViewport(
      PLANES[this.plane],
    ) as Types.IStackViewport | null;
    if (this.stack !== this.native && viewport && shows(viewport, this.stack)) {
      // It fails only where the mode is being left and the viewport is gone.
      viewport.setStack(this.native.imageIds, this.frame).catch(() => undefined);
    }
    this.stack.release();
  }

  private get frame(): number {
    return viewingOf(this.open).getState().frames[this.plane];
  }

  private async create(picture: Picture): Promise<Stack> {
    if (picture.kind === 'native') return this.native;
    const { cornerstone } = this.open.host;
    const { rows, columns, frameCount } = this.open.runs[this.plane].description;
    const frames = await framesOf(this.open, picture);
    const metadata = (type: string, frame: number): unknown =>
      cornerstone.metaData.get(type, this.native.imageIds[frame]);
    return {
      ...createComputedStack(cornerstone, {
        rows,
        columns,
        count: frameCount,
        metadata,
        ...frames,
      }),
      key: JSON.stringify(picture),
      kind: picture.kind === 'grey' ? JSON.stringify(picture.grey) : picture.kind,
      window: frames.window ?? RGB_WINDOW,
    };
  }

  private async swap(viewport: Types.IStackViewport, before: Stack): Promise<void> {
    const { stack } = this;
    const presentation = viewport.getViewPresentation();
    const { voiRange } = viewport.getProperties();
    const isAdjusted =
      shows(viewport, before) &&
      before.kind === stack.kind &&
      voiRange?.lower !== this.rangeOf(before)?.lower;
    await viewport.setStack(stack.imageIds, this.frame);
    if (viewportOf(this.open, this.plane) !== viewport) return;
    if (stack.window)
      viewport.setProperties({
        voiRange: isAdjusted ? voiRange : this.rangeOf(stack),
        invert: false,
      });
    viewport.setViewPresentation(presentation);
    viewport.render();
    this.showFrame();
  }

  private rangeOf({ window }: Stack): Types.VOIRange | undefined {
    return window
      ? this.open.host.cornerstone.utilities.windowLevel.toLowHighRange(window.width, window.centre)
      : undefined;
  }

  /** One frame at a time, so that the worker stays free for the user's clicks. */
  private async preload(stack: Stack): Promise<void> {
    for (const imageId of stack.imageIds) {
      if (stack !== this.stack || this.open.signal.aborted) return;
      // A frame that fails is reported when it is shown.
      await this.open.host.cornerstone.imageLoader
        .loadAndCacheImage(imageId)
        .catch(() => undefined);
    }
  }
}

function shows(viewport: Types.IStackViewport, stack: Stack): boolean {
  return viewport.getImageIds?.()[0] === stack.imageIds[0];
}

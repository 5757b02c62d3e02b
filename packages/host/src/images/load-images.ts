import type { Types } from '@cornerstonejs/core';
import { isOnScreen, nextTask, type DisplaySet, type Host } from '../ohif';

/** As many as a browser sends to one server at once. */
const IMAGES_AT_ONCE = 6;

/** A frame's number, counted from 1, and why the host could not load it. */
export class FrameError extends Error {
  constructor(
    readonly frameNumber: number,
    cause: unknown,
  ) {
    super(`Frame ${frameNumber} could not be loaded`, { cause });
  }
}

/** Gets all of a display set's images through the viewer's own loader. If one fails, all do. */
export async function loadImages(
  host: Host,
  displaySet: DisplaySet,
  signal: AbortSignal,
): Promise<Types.IImage[]> {
  const { dataSource, cornerstone } = host;
  const imageIds = dataSource.getImageIdsForDisplaySet(displaySet);
  // One request for all the frames, where the host can do that.
  const isFetched =
    displaySet.instances.length === 1 &&
    imageIds.length > 1 &&
    (await dataSource.retrieve.prefetchInstanceFrames?.({
      instance: displaySet.instances[0],
      imageId: imageIds[0],
    }).done);
  async function load(imageId: string, index: number): Promise<Types.IImage> {
    const attempt = (): Promise<Types.IImage> => cornerstone.imageLoader.loadAndCacheImage(imageId);
    // A first attempt may join the viewport's own request for one frame, which not every archive can serve.
    // Cornerstone drops a failed load from its cache only in a later task.
    return (isFetched ? attempt().catch(() => nextTask().then(attempt)) : attempt()).catch(
      (cause: unknown) => {
        throw new FrameError(index + 1, cause);
      },
    );
  }
  const images: Types.IImage[] = [];
  for (let first = 0; first < imageIds.length; first += IMAGES_AT_ONCE) {
    signal.throwIfAborted();
    const batch = imageIds.slice(first, first + IMAGES_AT_ONCE);
    images.push(
      ...(await Promise.all(batch.map((imageId, offset) => load(imageId, first + offset)))),
    );
  }
  return images;
}

export function volumeIdOf(displaySet: DisplaySet): string {
  return `cornerstoneStreamingImageVolume:${displaySet.displaySetInstanceUID}`;
}

/**
 * Builds the volume whole before it is hung. Left to OHIF it would stream in and be drawn some
 * fifty times on the way, which takes minutes without a graphics card.
 */
export async function preloadVolume(
  host: Host,
  displaySet: DisplaySet,
  signal: AbortSignal,
): Promise<void> {
  const { cache, volumeLoader } = host.cornerstone;
  if (cache.getVolume(volumeIdOf(displaySet))) return;
  await loadImages(host, displaySet, signal);
  volumeLoader.createAndCacheVolumeFromImagesSync(
    volumeIdOf(displaySet),
    host.dataSource.getImageIdsForDisplaySet(displaySet),
  );
}

/** Takes a display set's images out of the viewer's cache, unless it is on the screen. */
export function forgetImages(host: Host, displaySet: DisplaySet): void {
  const { cache } = host.cornerstone;
  if (isOnScreen(host, displaySet)) return;
  for (const imageId of host.dataSource.getImageIdsForDisplaySet(displaySet))
    if (cache.getImage(imageId)) cache.removeImageLoadObject(imageId);
}

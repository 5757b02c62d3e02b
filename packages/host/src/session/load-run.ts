import { InputError } from '@vessel3d/core/basics';
import type { Run, RunDescription, StoredPixels } from '@vessel3d/core/run';
import { describeRun, type Dataset } from '@vessel3d/dicom/read';
import { retrieveBulkData, type Host } from '../ohif';
import { strings } from '../strings';
import type { StudyRun } from './study-runs';

/** As many as a browser sends to one server at once. */
const FRAMES_AT_ONCE = 6;

/** Gets a run's stored values through the viewer's own loader. If one frame fails, all do. */
export async function loadRun(host: Host, run: StudyRun, signal: AbortSignal): Promise<Run> {
  const { name, frameCount } = run.description;
  const imageIds = host.dataSource.getImageIdsForDisplaySet(run.displaySet);
  if (imageIds.length !== frameCount) throw new InputError(strings.runs.frameCountDiffers(name));
  if (frameCount > 1) {
    // One request for the whole run, where the host can do that.
    await host.dataSource.retrieve.prefetchInstanceFrames?.({
      instance: run.dataset,
      imageId: imageIds[0],
    }).done;
  }
  const frames: StoredPixels[] = [];
  for (let first = 0; first < frameCount; first += FRAMES_AT_ONCE) {
    signal.throwIfAborted();
    const batch = imageIds.slice(first, first + FRAMES_AT_ONCE);
    frames.push(
      ...(await Promise.all(
        batch.map((id, offset) => loadFrame(host, id, run.description, first + offset)),
      )),
    );
  }
  return { description: await withLookUpTable(host, run), frames };
}

async function loadFrame(
  host: Host,
  imageId: string,
  run: RunDescription,
  frame: number,
): Promise<StoredPixels> {
  const image = await host.cornerstone.imageLoader
    .loadAndCacheImage(imageId)
    .catch((cause: unknown) => {
      throw new InputError(strings.runs.frameFailed(run.name, frame + 1), { cause });
    });
  const pixels = image.getPixelData() as StoredPixels;
  if (pixels.length !== run.rows * run.columns)
    throw new InputError(strings.runs.notGrey(run.name, frame + 1));
  const { rescaleSlope = 1, rescaleIntercept = 0 } =
    (image.preScale?.scaled && image.preScale.scalingParameters) || {};
  // Always a copy: the array is the cache's own, and ours moves to the worker.
  return rescaleSlope === 1 && rescaleIntercept === 0
    ? pixels.slice()
    : Float32Array.from(pixels, (value) => Math.round((value - rescaleIntercept) / rescaleSlope));
}

/** Over DICOMweb the table back to linear intensity is only an address. */
async function withLookUpTable(
  host: Host,
  { dataset, description, displaySet }: StudyRun,
): Promise<RunDescription> {
  const item = [dataset.ModalityLUTSequence].flat()[0] as Dataset | undefined;
  const address = item?.LUTData as { BulkDataURI?: string } | undefined;
  if (description.intensity.scale === 'log' || !address?.BulkDataURI) return description;
  const table = await retrieveBulkData(host, displaySet.StudyInstanceUID, {
    BulkDataURI: address.BulkDataURI,
  });
  const ModalityLUTSequence = [{ LUTDescriptor: item?.LUTDescriptor, LUTData: [table] }];
  return describeRun(
    Object.create(dataset, { ModalityLUTSequence: { value: ModalityLUTSequence } }) as Dataset,
    description.name,
  );
}

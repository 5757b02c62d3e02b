import type { Types } from '@cornerstonejs/core';
import { InputError } from '@vessel3d/core/basics';
import type { Run, RunDescription, StoredPixels } from '@vessel3d/core/run';
import { lookUpTableOf, readLookUpTable, toStored } from '@vessel3d/dicom/read';
import { FrameError, loadImages } from '../images';
import { retrieveBulkData, type Host } from '../ohif';
import { strings } from '../strings';
import type { StudyRun } from './study-runs';

/** Gets a run's stored values through the viewer's own loader. */
export async function loadRun(host: Host, run: StudyRun, signal: AbortSignal): Promise<Run> {
  const { name, frameCount } = run.description;
  const images = await loadImages(host, run.displaySet, signal).catch((error: unknown) => {
    throw error instanceof FrameError
      ? new InputError(strings.runs.frameFailed(name, error.frameNumber))
      : error;
  });
  if (images.length !== frameCount) throw new InputError(strings.runs.frameCountDiffers(name));
  const frames = images.map((image, frame) =>
    toStored(unscaledValues(image, run.description, frame), run.dataset, run.description),
  );
  return { description: await withLookUpTable(host, run), frames };
}

function unscaledValues(image: Types.IImage, run: RunDescription, frame: number): StoredPixels {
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
  const item = lookUpTableOf(dataset);
  const address = item?.LUTData as { BulkDataURI?: string } | undefined;
  if (!address?.BulkDataURI) return description;
  const table = await retrieveBulkData(host, displaySet.StudyInstanceUID, {
    BulkDataURI: address.BulkDataURI,
  });
  const problems = [...description.problems];
  const toLinear = readLookUpTable(
    { LUTDescriptor: item?.LUTDescriptor, LUTData: [table] },
    problems,
  );
  return { ...description, intensity: { ...description.intensity, toLinear }, problems };
}

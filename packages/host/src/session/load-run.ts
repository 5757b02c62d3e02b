import { InputError, isInputError } from '@vessel3d/core/basics';
import type { Run, RunDescription, StoredPixels } from '@vessel3d/core/run';
import { identify, lookUpTableOf, readLookUpTable } from '@vessel3d/dicom/read';
import { transfer } from 'comlink';
import { FrameError, loadImages, storedValuesOf } from '../images';
import { retrieveBulkData, retrieveFile, type Host } from '../ohif';
import { strings } from '../strings';
import type { Compute } from '../worker/client';
import type { StudyRun } from './study-runs';

/** Lossless JPEG with any predictor, some of which OHIF decodes to wrong pixels without an error. */
const MISREAD_SYNTAX = '1.2.840.10008.1.2.4.57';

/** Gets a run's stored values through the viewer's own loader, or where that fails from its files. */
export async function loadRun(
  host: Host,
  run: StudyRun,
  inWorker: Compute,
  signal: AbortSignal,
): Promise<{ run: Run; isReadByOhif: boolean }> {
  const { TransferSyntaxUID, AvailableTransferSyntaxUID } = run.displaySet.instances[0];
  const fromFiles = (): Promise<StoredPixels[]> => framesFromFiles(host, run, inWorker);
  let isReadByOhif = ![TransferSyntaxUID, AvailableTransferSyntaxUID].includes(MISREAD_SYNTAX);
  const frames = isReadByOhif
    ? await framesFromOhif(host, run, signal).catch((error: unknown) => {
        signal.throwIfAborted();
        isReadByOhif = false;
        return fromFiles().catch((other: unknown) =>
          Promise.reject((isInputError(other) ? other : error) as Error),
        );
      })
    : await fromFiles();
  return { run: { description: await withLookUpTable(host, run), frames }, isReadByOhif };
}

async function framesFromFiles(
  host: Host,
  { displaySet, description }: StudyRun,
  inWorker: Compute,
): Promise<StoredPixels[]> {
  const { name, rows, columns, frameCount } = description;
  const frames: StoredPixels[] = [];
  for (const instance of displaySet.instances) {
    const file = await retrieveFile(host, instance);
    const read = await inWorker((worker) => worker.decode(transfer(file, [file]), name));
    const { id, ...size } = read.description;
    if (id !== identify(instance).sopInstanceUid || size.rows !== rows || size.columns !== columns)
      throw new InputError(strings.runs.otherFile(name));
    frames.push(...read.frames);
  }
  if (frames.length !== frameCount) throw new InputError(strings.runs.frameCountDiffers(name));
  return frames;
}

async function framesFromOhif(
  host: Host,
  run: StudyRun,
  signal: AbortSignal,
): Promise<StoredPixels[]> {
  const { name, frameCount } = run.description;
  const images = await loadImages(host, run.displaySet, signal).catch((error: unknown) => {
    throw error instanceof FrameError
      ? new InputError(strings.runs.frameFailed(name, error.frameNumber))
      : error;
  });
  if (images.length !== frameCount) throw new InputError(strings.runs.frameCountDiffers(name));
  return storedValuesOf(images, run.dataset, run.description);
}

/** Over DICOMweb the table back to linear intensity is only an address. */
async function withLookUpTable(
  host: Host,
  { dataset, description, displaySet }: StudyRun,
): Promise<RunDescription> {
  const item = lookUpTableOf(dataset);
  const address = item?.LUTData as { BulkDataURI?: string } | undefined;
  if (!address?.BulkDataURI) return description;
  const table = await retrieveBulkData(host, displaySet.instances[0], {
    BulkDataURI: address.BulkDataURI,
  });
  const problems = [...description.problems];
  const toLinear = readLookUpTable(
    { LUTDescriptor: item?.LUTDescriptor, LUTData: [table] },
    problems,
  );
  return { ...description, intensity: { ...description.intensity, toLinear }, problems };
}

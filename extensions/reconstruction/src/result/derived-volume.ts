import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Report } from '@vessel3d/core/case';
import { isUnscaled, UNSCALED } from '@vessel3d/core/findings';
import { STORED_FOR_ONE } from '@vessel3d/core/projector';
import type { Dataset } from '@vessel3d/dicom/read';
import { createComputedStack, volumeIdOf } from '@vessel3d/host/images';
import { displaySetsOf, onAbort, type DisplaySet, type Host } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import type { ShownVolume } from '@vessel3d/host/worker';

const X_RAY_3D_ANGIOGRAPHIC = '1.2.840.10008.5.1.4.1.1.13.1.1';

const WINDOW = { centre: STORED_FOR_ONE / 2, width: STORED_FOR_ONE };

/** After any series that a scanner makes. */
const SERIES_NUMBER = 9001;
const UNLISTING_MS = 2000;

/** The volumes that exist only in this tab, by the UID that each has or will have in the study. */
const inMemory = new Map<string, { displaySet: DisplaySet; release(): void }>();

type Voxels = Omit<ShownVolume, 'thumbnail'>;
type Uids = Record<'seriesUid' | 'sopInstanceUid', string>;

let hiddenCount = 0;

/** Adds the volume to the viewer as a series. */
export function addDerivedVolume(
  open: OpenCase,
  volume: ShownVolume,
  uids: Uids,
  report?: Report,
): void {
  addSeries(open, volume, uids, {
    thumbnailSrc: thumbnailUrl(volume.thumbnail),
    SeriesDescription: `${report && isUnscaled(report) ? `${UNSCALED} ` : ''}${strings.reconstruction.current} (${RESEARCH_LABEL})`,
  });
}

/** One that the series list does not show, and that is never saved. */
export function addHiddenVolume(open: OpenCase, volume: Voxels): DisplaySet {
  const uid = `2.25.${++hiddenCount}`;
  return addSeries(
    open,
    volume,
    { seriesUid: uid, sopInstanceUid: uid },
    { excludeFromThumbnailBrowser: true },
  );
}

/** One axial image for each slice. */
function addSeries(open: OpenCase, volume: Voxels, object: Uids, settings: object): DisplaySet {
  const { host } = open;
  const [columns, rows, count] = volume.size;
  const stack = createComputedStack(host.cornerstone, {
    rows,
    columns,
    count,
    window: WINDOW,
    pixels: (slice) =>
      Promise.resolve(volume.stored.subarray(slice * rows * columns, (slice + 1) * rows * columns)),
    metadata: (type, slice) => metadataOf(type, instances[slice], volume),
  });
  const series = describeSeries(open, volume, object);
  const instances = stack.imageIds.map((imageId, slice): Dataset => {
    const [x, y, z] = volume.originMm;
    const ImagePositionPatient = [x, y, z + slice * volume.voxelMm];
    return {
      ...series,
      SOPInstanceUID: `${object.sopInstanceUid}.${slice}`,
      InstanceNumber: slice + 1,
      ImagePositionPatient,
      imageId,
      url: imageId,
    };
  });
  const [displaySet] = host.services.displaySetService.makeDisplaySets(instances, {
    madeInClient: true,
    settings,
  });

  inMemory.set(object.sopInstanceUid, { displaySet, release: stack.release });
  onAbort(open.session.signal, () => forget(host, object.sopInstanceUid));
  return displaySet;
}

/** A result's series, whether it was computed here or has come from the study. */
export function findVolume(host: Host, volumeUid: string | undefined): DisplaySet | undefined {
  if (volumeUid === undefined) return undefined;
  return (
    inMemory.get(volumeUid)?.displaySet ??
    displaySetsOf(host).find(({ instances }) => instances[0].SOPInstanceUID === volumeUid)
  );
}

/** Shows or hides, in the series list, a volume that exists only in this tab. */
export function listDerivedVolume(host: Host, volumeUid: string, isListed: boolean): void {
  const displaySet = inMemory.get(volumeUid)?.displaySet;
  if (!displaySet) return;
  const { displaySetService: service } = host.services;
  Object.assign(displaySet, { excludeFromThumbnailBrowser: !isListed });
  service._broadcastEvent(service.EVENTS.DISPLAY_SETS_CHANGED, service.getActiveDisplaySets());
}

/**
 * Takes a volume that was never saved off the series list, unless it `isWanted` by then. The list
 * crashes if it is drawn with a series that is gone, so it first gets time to let go of it.
 */
export async function removeDerivedVolume(
  host: Host,
  volumeUid: string,
  isWanted: () => boolean,
): Promise<void> {
  const displaySet = inMemory.get(volumeUid)?.displaySet;
  if (!displaySet) return;
  listDerivedVolume(host, volumeUid, false);
  await new Promise((resolve) => setTimeout(resolve, UNLISTING_MS));
  if (inMemory.get(volumeUid)?.displaySet !== displaySet) return;
  if (isWanted()) return listDerivedVolume(host, volumeUid, true);
  host.services.displaySetService.deleteDisplaySet(displaySet.displaySetInstanceUID);
  forget(host, volumeUid);
}

function forget({ cornerstone: { cache } }: Host, volumeUid: string): void {
  const held = inMemory.get(volumeUid);
  if (!held) return;
  inMemory.delete(volumeUid);
  const volumeId = volumeIdOf(held.displaySet);
  if (cache.getVolume(volumeId)) cache.removeVolumeLoadObject(volumeId);
  held.release();
}

/** Square, as the series list's thumbnails are. */
function thumbnailUrl(image: ImageData): string {
  const side = Math.max(image.width, image.height);
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  canvas
    .getContext('2d', { alpha: false })
    ?.putImageData(image, (side - image.width) >> 1, (side - image.height) >> 1);
  return canvas.toDataURL();
}

function describeSeries(
  open: OpenCase,
  { size: [Columns, Rows], voxelMm }: Voxels,
  object: Uids,
): Dataset {
  // As OHIF has them. It takes a file's padded ID for another patient's.
  const {
    PatientID,
    PatientName,
    PatientSex,
    PatientBirthDate,
    StudyDate,
    StudyTime,
    StudyDescription,
  } = open.runs[0].displaySet.instances[0];
  return {
    ...{
      PatientID,
      PatientName,
      PatientSex,
      PatientBirthDate,
      StudyDate,
      StudyTime,
      StudyDescription,
    },
    StudyInstanceUID: open.studyUid,
    SeriesInstanceUID: object.seriesUid,
    FrameOfReferenceUID: `${object.seriesUid}.0`,
    SOPClassUID: X_RAY_3D_ANGIOGRAPHIC,
    Modality: 'XA',
    SeriesNumber: SERIES_NUMBER,
    SeriesDescription: RESEARCH_LABEL,
    Rows,
    Columns,
    SamplesPerPixel: 1,
    PixelSpacing: [voxelMm, voxelMm],
    SliceThickness: voxelMm,
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
  };
}

function metadataOf(type: string, instance: Dataset, { voxelMm }: Voxels): unknown {
  switch (type) {
    case 'instance':
      return instance;
    case 'generalSeriesModule':
      return {
        modality: instance.Modality,
        seriesInstanceUID: instance.SeriesInstanceUID,
        studyInstanceUID: instance.StudyInstanceUID,
      };
    case 'generalImageModule':
      return { sopInstanceUID: instance.SOPInstanceUID, instanceNumber: instance.InstanceNumber };
    case 'imagePlaneModule':
      return {
        frameOfReferenceUID: instance.FrameOfReferenceUID,
        rows: instance.Rows,
        columns: instance.Columns,
        imageOrientationPatient: instance.ImageOrientationPatient,
        rowCosines: [1, 0, 0],
        columnCosines: [0, 1, 0],
        imagePositionPatient: instance.ImagePositionPatient,
        pixelSpacing: instance.PixelSpacing,
        rowPixelSpacing: voxelMm,
        columnPixelSpacing: voxelMm,
        sliceThickness: voxelMm,
      };
    default:
      return undefined;
  }
}

import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Volume } from '@vessel3d/core/reconstruct';
import type { Dataset } from '@vessel3d/dicom/read';
import type { DicomObject } from '@vessel3d/dicom/write';
import { createComputedStack } from '@vessel3d/host/images';
import { onAbort, type DisplaySet, type Host } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';

const X_RAY_3D_ANGIOGRAPHIC = '1.2.840.10008.5.1.4.1.1.13.1.1';

/** As in the saved object, so that one window and one 3D preset serve both. */
export const STORED_FOR_ONE = 1000;
const WINDOW = { centre: STORED_FOR_ONE / 2, width: STORED_FOR_ONE };

/** After any series that a scanner makes. */
const SERIES_NUMBER = 9001;

/** The volumes that exist only in this tab, by the UID that each has or will have in the study. */
const inMemory = new Map<string, { displaySet: DisplaySet; release(): void }>();

/** Adds the volume to the viewer as a series, one axial image for each slice. */
export function addDerivedVolume(open: OpenCase, volume: Volume, object: DicomObject): void {
  const { host } = open;
  const [columns, rows, count] = volume.size;
  const stack = createComputedStack(host.cornerstone, {
    rows,
    columns,
    count,
    window: WINDOW,
    pixels: (slice) => Promise.resolve(storedSlice(volume, slice)),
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
  });
  inMemory.set(object.sopInstanceUid, { displaySet, release: stack.release });
  onAbort(open.session.signal, () => forget(host, object.sopInstanceUid));
}

/** A result's series, whether it was computed here or has come from the study. */
export function findVolume(host: Host, volumeUid: string): DisplaySet | undefined {
  return (
    inMemory.get(volumeUid)?.displaySet ??
    host.services.displaySetService
      .getActiveDisplaySets()
      .find((displaySet) => displaySet.instances?.[0]?.SOPInstanceUID === volumeUid)
  );
}

/** Takes a volume that was never saved off the series list. It must be off the screen. */
export function removeDerivedVolume(host: Host, volumeUid: string): void {
  const displaySet = inMemory.get(volumeUid)?.displaySet;
  if (displaySet)
    host.services.displaySetService.deleteDisplaySet(displaySet.displaySetInstanceUID);
  forget(host, volumeUid);
}

function forget({ cornerstone: { cache } }: Host, volumeUid: string): void {
  const held = inMemory.get(volumeUid);
  if (!held) return;
  inMemory.delete(volumeUid);
  const volume = cache
    .getVolumes()
    .find(({ volumeId }) => volumeId.endsWith(held.displaySet.displaySetInstanceUID));
  if (volume) cache.removeVolumeLoadObject(volume.volumeId);
  held.release();
}

function storedSlice({ size: [columns, rows], values }: Volume, slice: number): Uint16Array {
  const stored = new Uint16Array(columns * rows);
  const start = slice * stored.length;
  for (let at = 0; at < stored.length; at++)
    stored[at] = Math.round(values[start + at] * STORED_FOR_ONE);
  return stored;
}

function describeSeries(
  open: OpenCase,
  { size: [Columns, Rows], voxelMm }: Volume,
  object: DicomObject,
): Dataset {
  const {
    PatientID,
    PatientName,
    PatientSex,
    PatientBirthDate,
    StudyDate,
    StudyTime,
    StudyDescription,
  } = open.runs[0].dataset;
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
    StudyInstanceUID: object.studyUid,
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

function metadataOf(type: string, instance: Dataset, { voxelMm }: Volume): unknown {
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

import type { Dataset } from '@vessel3d/dicom/read';
import type { DisplaySet, SopClassHandler } from '@vessel3d/host/ohif';
import { REPORT_HANDLER } from '../names';

/** Basic Text, Enhanced, Comprehensive and Comprehensive 3D SR. */
const REPORT_CLASSES = [11, 22, 33, 34].map((last) => `1.2.840.10008.5.1.4.1.1.88.${last}`);

/** Lists a structured report without OHIF's warning that it cannot be opened. */
export const reportHandler: SopClassHandler = {
  name: 'reports',
  sopClassUids: REPORT_CLASSES,
  getDisplaySetsFromSeries: (instances) => instances.map(displaySetOf),
};

function displaySetOf(instance: Dataset): DisplaySet {
  const { SeriesInstanceUID, SeriesNumber, SeriesDescription, SeriesDate, SeriesTime, Modality } =
    instance;
  // No viewport may take it.
  const attributes = {
    unsupported: true,
    SeriesInstanceUID,
    SeriesNumber,
    SeriesDescription,
    SeriesDate,
    // OHIF lists reports by their time, the newest first.
    SeriesTime,
    Modality,
  };
  return {
    ...attributes,
    displaySetInstanceUID: instance.SOPInstanceUID as string,
    StudyInstanceUID: instance.StudyInstanceUID as string,
    SOPClassHandlerId: REPORT_HANDLER,
    instances: [instance],
  };
}

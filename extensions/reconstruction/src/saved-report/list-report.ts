import { identify } from '@vessel3d/dicom/read';
import type { DicomObject } from '@vessel3d/dicom/write';
import { displaySetsOf, type Host } from '@vessel3d/host/ohif';

/** OHIF lists what has been stored only when the study is next opened. */
export async function listReport(host: Host, { bytes, fileName }: DicomObject): Promise<void> {
  const { services } = host;
  const { readDataset } = await import('@vessel3d/dicom/file');
  const report = readDataset(bytes, fileName);
  const { studyUid, seriesUid, sopClassUid, sopInstanceUid } = identify(report);
  if (services.displaySetService.getDisplaySetByUID(sopInstanceUid)) return;
  const withoutPadding = {
    PatientID: displaySetsOf(host, studyUid).at(0)?.instances[0].PatientID,
    StudyInstanceUID: studyUid,
    SeriesInstanceUID: seriesUid,
    SOPClassUID: sopClassUid,
    SOPInstanceUID: sopInstanceUid,
  };
  services.displaySetService.makeDisplaySets([{ ...report, ...withoutPadding }], {
    madeInClient: false,
  });
}

import { parsedText, readDataset } from '@vessel3d/dicom/file';
import { assertOnePatient, fingerprintOf, identify, type Dataset } from '@vessel3d/dicom/read';

export const FILES_ROUTE = '/files/';

/** The shapes of OHIF's DICOM JSON data source. */
export interface ListedSeries {
  SeriesInstanceUID: string;
  instances: { metadata: Dataset; url: string }[];
}

export interface ListedStudy extends Record<string, unknown> {
  StudyInstanceUID: string;
  series: ListedSeries[];
}

/** Files on disk, described for a viewer that has no archive. */
export class FileList {
  readonly files: string[] = [];
  private readonly studies = new Map<string, ListedStudy>();
  /** By the study's, the series' and the instance's UID. */
  private readonly fingerprints = new Map<string, string>();

  add(bytes: Uint8Array, file: string): void {
    const metadata = readDataset(bytes, file);
    const { studyUid, seriesUid, sopInstanceUid, patientName } = identify(metadata);
    const { StudyDate, StudyTime, StudyDescription, AccessionNumber, PatientID } = metadata;
    const study = this.studies.get(studyUid) ?? {
      ...{ StudyDate, StudyTime, StudyDescription, AccessionNumber, PatientID },
      StudyInstanceUID: studyUid,
      PatientName: patientName,
      series: [],
    };
    // OHIF copies the study's patient onto each of its instances, which would hide a mix-up.
    const earlier = study.series.at(0)?.instances[0].metadata ?? metadata;
    assertOnePatient([earlier, metadata], ['an earlier file of its Study Instance UID', 'it']);
    const uids = [studyUid, seriesUid, sopInstanceUid].join();
    const known = this.fingerprints.get(uids);
    if (known === fingerprintOf([metadata])) return;
    if (known) throw new Error('an earlier file with other content has its UIDs');
    this.fingerprints.set(uids, fingerprintOf([metadata]));
    this.studies.set(studyUid, study);
    const series = study.series.find((one) => one.SeriesInstanceUID === seriesUid) ?? {
      SeriesInstanceUID: seriesUid,
      instances: [],
    };
    if (!series.instances.length) study.series.push(series);
    series.instances.push({ metadata, url: `dicomweb:${FILES_ROUTE}${this.files.push(file) - 1}` });
  }

  toJson(): string {
    const studies = [...this.studies.values()].map((study) => {
      const instances = study.series.flatMap((series) => series.instances);
      const modalities = new Set(instances.map(({ metadata }) => metadata.Modality));
      return { ...study, NumInstances: instances.length, Modalities: [...modalities].join('\\') };
    });
    return JSON.stringify({ studies }, forOhif);
  }
}

function forOhif(key: string, value: unknown): unknown {
  if (typeof value === 'string') return parsedText(key, value);
  const bytes: unknown = Array.isArray(value) ? value[0] : value;
  if (!(bytes instanceof ArrayBuffer)) return value;
  return { InlineBinary: Buffer.from(bytes).toString('base64') };
}

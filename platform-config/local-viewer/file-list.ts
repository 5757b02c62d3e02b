import { parsedText, readDataset } from '@vessel3d/dicom/file';
import { identify, type Dataset } from '@vessel3d/dicom/read';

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
  private readonly seen = new Set<string>();

  add(bytes: Uint8Array, file: string): void {
    const metadata = readDataset(bytes, file);
    const { studyUid, seriesUid, sopInstanceUid, patientName } = identify(metadata);
    if (this.seen.has(sopInstanceUid)) return;
    this.seen.add(sopInstanceUid);
    const { StudyDate, StudyTime, StudyDescription, AccessionNumber, PatientID } = metadata;
    const study = this.studies.get(studyUid) ?? {
      ...{ StudyDate, StudyTime, StudyDescription, AccessionNumber, PatientID },
      StudyInstanceUID: studyUid,
      PatientName: patientName,
      series: [],
    };
    // OHIF copies the study's patient onto each of its instances, which would hide a mix-up.
    if (study.PatientID !== PatientID) throw new Error('its study belongs to another patient');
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
  return {
    BulkDataURI: `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`,
  };
}

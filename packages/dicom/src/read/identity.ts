import { InputError } from '@vessel3d/core/basics';
import { itemsOf, personNameOf, printable, textOf, type Dataset } from './attributes';
import { FRAME_INSTANCES } from './joined-keys';

export interface Identity {
  studyUid: string;
  seriesUid: string;
  sopClassUid: string;
  sopInstanceUid: string;
  patientId: string;
  patientName: string;
}

/** What the header lacks is an empty string. */
export function identify(dataset: Dataset): Identity {
  return {
    studyUid: textOf(dataset, 'StudyInstanceUID'),
    seriesUid: textOf(dataset, 'SeriesInstanceUID'),
    sopClassUid: textOf(dataset, 'SOPClassUID'),
    sopInstanceUid: textOf(dataset, 'SOPInstanceUID'),
    patientId: textOf(dataset, 'PatientID'),
    patientName: personNameOf(dataset, 'PatientName'),
  };
}

/** Case and empty components do not make another name. */
function comparableName(dataset: Dataset): string {
  const [alphabetic] = personNameOf(dataset, 'PatientName').split('=');
  return alphabetic
    .replace(/[\^\s]+/g, ' ')
    .trim()
    .toUpperCase();
}

const issuer = (dataset: Dataset): string => textOf(dataset, 'IssuerOfPatientID');
const universalIssuer = (dataset: Dataset): string =>
  textOf(itemsOf(dataset, 'IssuerOfPatientIDQualifiersSequence')[0] ?? {}, 'UniversalEntityID');
const born = (dataset: Dataset): string => textOf(dataset, 'PatientBirthDate').replace(/\D/g, '');

/** What tells two patients of one ID and name apart. */
export const patientOf = (dataset: Dataset): string[] =>
  [issuer, universalIssuer, born].map((read) => read(dataset));

/** How two instances fail to be of one patient and one study, as a phrase; null if they are. */
export function describeMismatch(a: Dataset, b: Dataset): string | null {
  const isOneStudy = identify(a).studyUid === identify(b).studyUid;
  return describeOtherPatient(a, b) ?? (isOneStudy ? null : 'different studies');
}

/** The same, for instances that may be of two studies. */
export function describeOtherPatient(a: Dataset, b: Dataset): string | null {
  const both = (read: (dataset: Dataset) => string): string =>
    [a, b].map((dataset) => `"${printable(read(dataset))}"`).join(' and ');
  const id = (dataset: Dataset): string => textOf(dataset, 'PatientID');
  const contradict = (read: (dataset: Dataset) => string): boolean =>
    Boolean(read(a) && read(b)) && read(a) !== read(b);

  if (id(a) !== id(b)) return `different patients (Patient IDs ${both(id)})`;
  const otherIssuer = [issuer, universalIssuer].find(contradict);
  if (otherIssuer) return `different patients (Patient IDs issued by ${both(otherIssuer)})`;
  if (contradict(comparableName)) return 'different patients (their names differ)';
  return contradict(born) ? 'different patients (their birth dates differ)' : null;
}

export function assertOnePatient(datasets: readonly Dataset[], names: readonly string[]): void {
  datasets.forEach((dataset, index) => {
    for (let earlier = 0; earlier < index; earlier++) {
      const mismatch = describeMismatch(datasets[earlier], dataset);
      if (!mismatch) continue;
      throw new InputError(
        `${names[earlier]} and ${names[index]} belong to ${mismatch}; choose runs of one study.`,
      );
    }
  });
}

const COPIED_NAMES = ['PatientName', 'ReferringPhysicianName'];
const COPIED_TEXTS = [
  FRAME_INSTANCES,
  'SOPClassUID',
  'SOPInstanceUID',
  'SeriesInstanceUID',
  'StudyInstanceUID',
  'PatientID',
  'IssuerOfPatientID',
  'PatientBirthDate',
  'PatientSex',
  'StudyDate',
  'StudyTime',
  'StudyID',
  'StudyDescription',
  'AccessionNumber',
  'PatientIdentityRemoved',
  'DeidentificationMethod',
  'BurnedInAnnotation',
  'NumberOfFrames',
  'LossyImageCompression',
  'RETIRED_LossyImageCompressionRetired',
  'LossyImageCompressionRatio',
  'LossyImageCompressionMethod',
  'TransferSyntaxUID',
  'AvailableTransferSyntaxUID',
];

const COPIED_SEQUENCES = [
  'IssuerOfPatientIDQualifiersSequence',
  'IssuerOfAccessionNumberSequence',
  'DeidentificationMethodCodeSequence',
];

/** OHIF's sequences are proxies, which no worker can be sent. */
function plainItems(dataset: Dataset, sequence: string): Dataset[] {
  return itemsOf(dataset, sequence).map((item) =>
    Object.fromEntries(
      Object.keys(item).map((key) => [
        key,
        key.endsWith('Sequence') ? plainItems(item, key) : textOf(item, key),
      ]),
    ),
  );
}

/** What the writers need of a source, as plain values that can be sent to a worker. */
export function copySource(dataset: Dataset): Dataset {
  return Object.fromEntries<unknown>([
    ...COPIED_NAMES.map((key): [string, string] => [key, personNameOf(dataset, key)]),
    ...COPIED_TEXTS.map((key): [string, string] => [key, textOf(dataset, key)]),
    ...COPIED_SEQUENCES.map((key): [string, unknown] => [key, plainItems(dataset, key)]),
  ]);
}

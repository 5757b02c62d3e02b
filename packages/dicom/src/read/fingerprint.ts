import { hashUid } from '../write/uid';
import { numbersOf, personNameOf, textOf, type Dataset } from './attributes';

// Stored fingerprints are compared with new ones, so these lists never change.
const TEXTS = [
  'StudyInstanceUID',
  'SeriesInstanceUID',
  'SOPInstanceUID',
  'PatientID',
  'IssuerOfPatientID',
  'PatientBirthDate',
  'StudyDate',
  'StudyTime',
  'AcquisitionTime',
  'AcquisitionDateTime',
  'ContentTime',
];
const NUMBERS = [
  'Rows',
  'Columns',
  'NumberOfFrames',
  'PositionerPrimaryAngle',
  'PositionerSecondaryAngle',
  'DistanceSourceToDetector',
  'DistanceSourceToPatient',
  'KVP',
  'XRayTubeCurrent',
  'ExposureTime',
];

/**
 * A digest of whose runs these are, and of when and how they were taken, in any order. UIDs alone
 * do not say: an anonymiser may give two patients the same ones.
 */
export function fingerprintOf(runs: readonly Dataset[]): string {
  const facts = runs.map((run) =>
    JSON.stringify([
      personNameOf(run, 'PatientName'),
      TEXTS.map((key) => textOf(run, key)),
      NUMBERS.map((key) => numbersOf(run, key)),
    ]),
  );
  return hashUid(facts.sort().join());
}

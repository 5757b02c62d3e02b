import { InputError, PRODUCT } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import type { Volume } from '@vessel3d/core/reconstruct';
import { identify, type Dataset } from '../read';
import { CASE_FORMAT } from '../read/case-object';
import { SOP_CLASSES } from '../read/sop-classes';
import { CODES } from './codes';
import { SERIES_NUMBERS } from './derived';
import type { Attributes } from './elements';
import { encode, type DicomObject } from './encode';
import { createInstance, takeTime } from './new-series';
import { copyStudy, instanceReference, referencesTo, type Reference } from './sources';
import { writeVolume } from './volume';

/** One for each version of the Case's format, never changed. */
const CREATOR_VERSION_UIDS: Record<Case['version'], string> = {
  1: '2.25.208417936552190473861205839174602953118',
};

/** A Raw Data object with the Case as JSON in a private attribute. */
export function writeCase(
  saved: Case,
  sources: readonly Dataset[],
  volume?: Pick<DicomObject, 'sopInstanceUid' | 'seriesUid'>,
): DicomObject {
  const study = copyStudy(sources);
  assertSourcesOf(saved, sources);
  const volumes = volume ? [{ ...volume, sopClassUid: SOP_CLASSES.volume }] : [];
  const referenced = [
    ...referencesTo(sources).map((run) => withPurpose(run, CODES.sourceImage)),
    ...volumes.map((result) => withPurpose(result, CODES.resultVolume)),
  ];
  const { group, creator, label, payloadElement } = CASE_FORMAT;
  const now = takeTime();
  return encode('case', 'case.dcm', {
    ...createInstance(study, SOP_CLASSES.rawData, now),
    Modality: 'OT',
    SeriesNumber: SERIES_NUMBERS.case,
    SeriesDescription: `${PRODUCT.name} saved work`,
    BodyPartExamined: 'HEAD',
    AcquisitionContextSequence: [],
    ContentLabel: label,
    CreatorVersionUID: CREATOR_VERSION_UIDS[saved.version],
    // With its offset, saves sort across time zones and the end of summer time.
    AcquisitionDateTime: now.date + now.time + now.offset,
    ReferencedInstanceSequence: referenced.length ? referenced : undefined,
    [`${group}0010`]: creator,
    [`${group}10${payloadElement}`]: toPayload(saved),
  });
}

/** The volume, if there is one to save, and then the Case that names it. */
export function writeResults(
  input: Case,
  volume: Volume | null,
  sources: readonly Dataset[],
): DicomObject[] {
  if (!volume) return [writeCase(input, sources)];
  if (!input.result) throw new Error('A volume cannot be saved without its report');
  const object = writeVolume(volume, sources, input.result.report);
  const result = { ...input.result, volumeUid: object.sopInstanceUid };
  return [object, writeCase({ ...input, result }, sources, object)];
}

export function assertSourcesOf(saved: Case, sources: readonly Dataset[]): void {
  const identities = sources.map(identify);
  const hasRuns = saved.acquisitions
    .flatMap(({ views }) => views)
    .every(({ runId }) => identities.some(({ sopInstanceUid }) => sopInstanceUid === runId));
  if (!hasRuns || saved.studyUid !== identities[0].studyUid) {
    throw new InputError(
      'The work belongs to other runs than these; open its own study to save it.',
    );
  }
}

function withPurpose(reference: Reference, purpose: Attributes): Attributes {
  return { ...instanceReference(reference), PurposeOfReferenceCodeSequence: purpose };
}

/** DICOM would pad an odd length with a zero byte, which JSON does not allow. */
function toPayload(saved: Case): ArrayBuffer {
  const padded = new TextEncoder().encode(`${JSON.stringify(saved)} `);
  return padded.slice(0, padded.length & ~1).buffer;
}

import { InputError, PRODUCT } from '@vessel3d/core/basics';
import { formatCase, leadOf, type Case } from '@vessel3d/core/case';
import { obstacleTo3d } from '@vessel3d/core/findings';
import type { Volume } from '@vessel3d/core/projector';
import { identify, type Dataset } from '../read';
import { textOf } from '../read/attributes';
import { CASE_FORMAT, referencedUidsOf } from '../read/case-object';
import { SOP_CLASSES } from '../read/sop-classes';
import { code, CODES, OWN_SCHEME } from './codes';
import { listing, SERIES_NUMBERS } from './derived';
import type { Attributes } from './elements';
import { encode, type DicomObject } from './encode';
import { createInstance, takeTime } from './new-series';
import { copyStudy, instanceReference, referencesTo, type Reference } from './sources';
import { hashUid, isValidUid } from './uid';
import { writeVolume } from './volume';

/** Each version of the Case's format has its own. */
const CREATOR_VERSION_UIDS: Record<Case['version'], string> = {
  2: '2.25.93160472858217349016528844071936250417',
};

const PREVIOUS_SAVE = code('PREVIOUS_SAVE', OWN_SCHEME, 'Save that this case follows');

/**
 * A Raw Data object with the Case as JSON in a private attribute. Each instance that the JSON names
 * is also a standard reference, which an anonymiser keeps in step. `sources` include any second pair.
 */
export function writeCase(
  saved: Case,
  sources: readonly Dataset[],
  volume?: Pick<DicomObject, 'sopInstanceUid'>,
): DicomObject {
  const study = copyStudy(sources);
  assertSourcesOf(saved, sources);
  const referenced = [
    ...referencesTo(sources).map((run) => withPurpose(run, CODES.sourceImage)),
    ...ownObject(
      volume?.sopInstanceUid ?? saved.result?.volumeUid,
      SOP_CLASSES.volume,
      CODES.resultVolume,
    ),
    ...ownObject(saved.previousSaveUid, SOP_CLASSES.rawData, PREVIOUS_SAVE),
  ];
  const referencedUids = referencedUidsOf({ ReferencedInstanceSequence: referenced });
  const { group, creator, label, payloadElement } = CASE_FORMAT;
  const now = takeTime();
  return encode('case', 'case.dcm', {
    ...createInstance(study, SOP_CLASSES.rawData, now),
    ...(saved.isUnreviewed && identityByRuns(saved)),
    Modality: 'OT',
    ...listing(
      {
        number: SERIES_NUMBERS.case,
        name: `${PRODUCT.name} ${saved.isUnreviewed ? 'not reviewed' : 'saved work'}`,
      },
      saved.saveNumber,
      now,
    ),
    BodyPartExamined: 'HEAD',
    AcquisitionContextSequence: [],
    ContentLabel: label,
    CreatorVersionUID: CREATOR_VERSION_UIDS[saved.version],
    // With its offset, saves sort across time zones and the end of summer time.
    // One that no person made sorts before all others, whenever it is stored.
    AcquisitionDateTime: saved.isUnreviewed
      ? `${textOf(study, 'StudyDate') || '19700101'}000000`
      : now.date + now.time + now.offset,
    ReferencedInstanceSequence: referenced.length ? referenced : undefined,
    [`${group}0010`]: creator,
    [`${group}10${payloadElement}`]: toPayload({ ...saved, referencedUids }),
  });
}

/** However often it is made, an archive holds it once. */
function identityByRuns(saved: Case): Attributes {
  const key = [saved.studyUid, ...leadOf(saved).views.map(({ runId }) => runId)].join(' ');
  return {
    SeriesInstanceUID: hashUid(`unreviewed series ${key}`),
    SOPInstanceUID: hashUid(`unreviewed case ${key}`),
  };
}

/** The volume, if there is one to save, and then the Case that names it. */
export function writeResults(
  input: Case,
  volume: Volume | null,
  sources: readonly Dataset[],
): DicomObject[] {
  if (!volume) return [writeCase(input, sources)];
  if (!input.result) throw new Error('A volume cannot be saved without its report');
  if (obstacleTo3d(input)) return [writeCase(input, sources)];
  const object = writeVolume(volume, sources, input.result.report, input.saveNumber);
  const result = { ...input.result, volumeUid: object.sopInstanceUid };
  return [object, writeCase({ ...input, result }, sources, object)];
}

export function assertSourcesOf(saved: Case, sources: readonly Dataset[]): void {
  const identities = sources.map(identify);
  const hasRuns = leadOf(saved).views.every(({ runId }) =>
    identities.some(({ sopInstanceUid }) => sopInstanceUid === runId),
  );
  if (!hasRuns || saved.studyUid !== identities[0].studyUid) {
    throw new InputError(
      'The work belongs to other runs than these; open its own study to save it.',
    );
  }
}

function withPurpose(reference: Reference, purpose: Attributes): Attributes {
  return { ...instanceReference(reference), PurposeOfReferenceCodeSequence: purpose };
}

function ownObject(
  sopInstanceUid: string | null | undefined,
  sopClassUid: string,
  purpose: Attributes,
): Attributes[] {
  return sopInstanceUid && isValidUid(sopInstanceUid)
    ? [withPurpose({ seriesUid: '', sopClassUid, sopInstanceUid }, purpose)]
    : [];
}

/** DICOM would pad an odd length with a zero byte, which JSON does not allow. */
function toPayload(saved: Case): ArrayBuffer {
  const padded = new TextEncoder().encode(`${formatCase(saved)} `);
  return padded.slice(0, padded.length & ~1).buffer;
}

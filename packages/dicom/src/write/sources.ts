import { InputError } from '@vessel3d/core/basics';
import { assertOnePatient, identify, type Dataset, type ScanSeries } from '../read';
import { numbersOf, personNameOf, textOf, textsOf } from '../read/attributes';
import { parseDay, parseTime } from '../read/clock';
import { FRAME_INSTANCES } from '../read/joined-keys';
import { LOSSY_JPEG } from '../read/transfer-syntaxes';
import type { Attributes } from './elements';
import { copyDeidentification, copyIssuers } from './patient';
import { isValidUid } from './uid';
import { LONG_STRING, SHORT_STRING, validIdentifier, validName, validString } from './valid-text';

export type Study = Attributes & { StudyInstanceUID: string };

export interface Reference {
  seriesUid: string;
  sopClassUid: string;
  sopInstanceUid: string;
}

export function assertOfOnePatient(sources: readonly Dataset[]): void {
  const names = sources.map((_, index) => `source run ${index + 1}`);
  assertOnePatient(sources, names);
}

/** The patient and study that a result joins. An archive files it by the two IDs, which stay as they are. */
export function copyStudy(sources: readonly Dataset[]): Study {
  assertOfOnePatient(sources);
  const first = (key: string, read = textOf): string =>
    sources.map((source) => read(source, key)).find(Boolean) ?? '';
  if (!first('StudyInstanceUID')) {
    throw new InputError('The runs name no study to save into; export them again with their UIDs.');
  }
  const sex = first('PatientSex').toUpperCase();
  return {
    StudyInstanceUID: first('StudyInstanceUID'),
    PatientID: first('PatientID'),
    IssuerOfPatientID: validIdentifier(first('IssuerOfPatientID')) || undefined,
    ...copyIssuers(sources),
    ...copyDeidentification(sources),
    PatientName: validName(first('PatientName', personNameOf)),
    PatientBirthDate: parseDay(first('PatientBirthDate')) ?? '',
    PatientSex: ['M', 'F', 'O'].includes(sex) ? sex : '',
    StudyDate: parseDay(first('StudyDate')) ?? '',
    StudyTime: parseTime(first('StudyTime')) ?? '',
    StudyID: validString(first('StudyID'), SHORT_STRING),
    StudyDescription: validString(first('StudyDescription'), LONG_STRING) || undefined,
    AccessionNumber: validString(first('AccessionNumber'), SHORT_STRING),
    ReferringPhysicianName: validName(first('ReferringPhysicianName', personNameOf)),
  };
}

/** A malformed UID cannot be referred to in a valid object; the Case still names its run. */
export function referencesTo(sources: readonly Dataset[]): Reference[] {
  return sources
    .flatMap((source) => {
      const [ids, frames] = [identify(source), textsOf(source, FRAME_INSTANCES)];
      return frames.length ? frames.map((sopInstanceUid) => ({ ...ids, sopInstanceUid })) : ids;
    })
    .filter((ids) => [ids.seriesUid, ids.sopClassUid, ids.sopInstanceUid].every(isValidUid));
}

export function instanceReference({ sopClassUid, sopInstanceUid }: Reference): Attributes {
  return { ReferencedSOPClassUID: sopClassUid, ReferencedSOPInstanceUID: sopInstanceUid };
}

/** The Common Instance Reference module. A report's evidence lists the instances under another key. */
export function seriesReferences(
  references: readonly Reference[],
  key = 'ReferencedInstanceSequence',
): Attributes {
  const series = [...new Set(references.map(({ seriesUid }) => seriesUid))].map((uid) => ({
    SeriesInstanceUID: uid,
    [key]: references.filter(({ seriesUid }) => seriesUid === uid).map(instanceReference),
  }));
  return { ReferencedSeriesSequence: series.length ? series : undefined };
}

/** Each of a scan's images once. */
export function scanReferences({ source, slices }: ScanSeries): Reference[] {
  const uids = [...new Set(slices.map(({ sopInstanceUid }) => sopInstanceUid))];
  return referencesTo(uids.map((SOPInstanceUID) => ({ ...source, SOPInstanceUID })));
}

/** The same module, for an object in the study of `joined` that refers to runs which may be in another. */
export function referencesAcross(
  joined: Dataset,
  within: readonly Reference[],
  runs: readonly Dataset[],
): Attributes {
  const { studyUid } = identify(runs[0]);
  const others = referencesTo(runs);
  if (studyUid === identify(joined).studyUid) return seriesReferences([...within, ...others]);
  return {
    ...seriesReferences(within),
    StudiesContainingOtherReferencedInstancesSequence: others.length
      ? { StudyInstanceUID: studyUid, ...seriesReferences(others) }
      : undefined,
  };
}

const burntTextOf = (source: Dataset): string => textOf(source, 'BurnedInAnnotation').toUpperCase();

/** Most runs say neither. */
export const hasBurntText = (source: Dataset): boolean => burntTextOf(source) === 'YES';
export const deniesBurntText = (source: Dataset): boolean => burntTextOf(source) === 'NO';

/** The image that holds a run's frame, which counts from 0. */
export function frameReference(source: Dataset, frame: number): Attributes | undefined {
  const instances = textsOf(source, FRAME_INSTANCES);
  const sopInstanceUid = instances.at(frame) ?? identify(source).sopInstanceUid;
  const reference = referencesTo([source]).find((one) => one.sopInstanceUid === sopInstanceUid);
  const hasFrames = !instances.length && numbersOf(source, 'NumberOfFrames')[0] > 1;
  return (
    reference && {
      ...instanceReference(reference),
      ReferencedFrameNumber: hasFrames ? frame + 1 : undefined,
    }
  );
}

function isLossyJpeg(source: Dataset): boolean {
  return ['TransferSyntaxUID', 'AvailableTransferSyntaxUID'].some((key) =>
    LOSSY_JPEG.includes(textOf(source, key)),
  );
}

/** The ratio and the method must have values, so 1 and UNKNOWN stand in where a source gives none. */
export function copyLossiness(sources: readonly Dataset[]): Attributes {
  const isFlagged = (source: Dataset): boolean =>
    ['LossyImageCompression', 'RETIRED_LossyImageCompressionRetired'].some(
      (key) => numbersOf(source, key)[0] === 1,
    );
  const lossy = sources.find((source) => isFlagged(source) || isLossyJpeg(source));
  if (!lossy) return { LossyImageCompression: '00' };
  const stated = numbersOf(lossy, 'LossyImageCompressionRatio').filter((ratio) => ratio > 0);
  const ratios = stated.length && stated.every(Number.isFinite) ? stated : [1];
  const methods = textsOf(lossy, 'LossyImageCompressionMethod');
  const fallback = isLossyJpeg(lossy) ? 'ISO_10918_1' : 'UNKNOWN';
  return {
    LossyImageCompression: '01',
    LossyImageCompressionRatio: ratios,
    LossyImageCompressionMethod: ratios.map((_, step) =>
      /^[A-Z\d_ ]{1,16}$/.test(methods.at(step) ?? '') ? methods[step] : fallback,
    ),
  };
}

import { InputError } from '@vessel3d/core/basics';
import { bytesOf, itemsOf, textOf, type Dataset } from './attributes';
import { dateTimeOf, momentOf } from './clock';
import { SOP_CLASSES } from './sop-classes';

/** Where a Raw Data object holds a Case, in hexadecimal: see docs/stored-work.md. */
export const CASE_FORMAT = {
  label: 'VESSEL3D_CASE',
  creator: 'VESSEL3D',
  group: '0099',
  payloadElement: '01',
} as const;

/** Also true for a newer format, or a payload that an archive removed, so that the user is told. */
export function isCaseObject(dataset: Dataset): boolean {
  return (
    textOf(dataset, 'SOPClassUID') === SOP_CLASSES.rawData &&
    (textOf(dataset, 'ContentLabel') === CASE_FORMAT.label || findPayloadKey(dataset) !== null)
  );
}

/** An archive may move a private block to another of the group's 240 places (PS3.5 7.8.1). */
function findPayloadKey(dataset: Dataset): string | null {
  const { group, creator, payloadElement } = CASE_FORMAT;
  for (let block = 0x10; block <= 0xff; block++) {
    const place = block.toString(16).toUpperCase();
    if (textOf(dataset, `${group}00${place}`) === creator) return group + place + payloadElement;
  }
  return null;
}

type Payload = ArrayBuffer | { BulkDataURI: string };

function findPayload(dataset: Dataset): Payload | null {
  const key = findPayloadKey(dataset) ?? '';
  const bytes = bytesOf(dataset, key);
  if (bytes?.length) return bytes.slice().buffer;
  const [address] = itemsOf(dataset, key).map((value) => textOf(value, 'BulkDataURI'));
  return address ? { BulkDataURI: address } : null;
}

export function hasCasePayload(dataset: Dataset): boolean {
  return findPayload(dataset) !== null;
}

/** The Case as UTF-8 JSON, or where the archive keeps it. */
export function casePayload(dataset: Dataset): Payload {
  const payload = findPayload(dataset);
  if (payload) return payload;
  throw new InputError(
    `The saved work has lost its content; set the archive or the anonymiser to keep the private attributes of ${CASE_FORMAT.creator}.`,
  );
}

/** The SOP Instance UIDs that a Case object refers to, in order. */
export function referencedUidsOf(dataset: Dataset): string[] {
  return itemsOf(dataset, 'ReferencedInstanceSequence').map((item) =>
    textOf(item, 'ReferencedSOPInstanceUID'),
  );
}

/** When a Case was saved, as ISO 8601 in UTC, which sorts as text; empty if that is unknown. */
export function savedAt(dataset: Dataset): string {
  const moment = dateTimeOf(dataset, 'AcquisitionDateTime') ?? momentOf(dataset, 'Content');
  if (!moment?.day) return '';
  const offset = /[+-](0\d|1[0-4])[0-5]\d$/.exec(textOf(dataset, 'AcquisitionDateTime'))?.[0];
  const zone = offset ? `${offset.slice(0, 3)}:${offset.slice(3)}` : '';
  const day = moment.day.replace(/(....)(..)(..)/, '$1-$2-$3');
  const midnightMs = Date.parse(`${day}T00:00:00${zone}`);
  return new Date(midnightMs + Math.round(moment.secondsOfDay * 1000)).toISOString();
}

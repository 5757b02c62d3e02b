import { PRODUCT } from '@vessel3d/core/basics';
import type { OutputKind } from '@vessel3d/core/output-kinds';
import { data, type Elements } from 'dcmjs';
import { EXPLICIT } from '../read/transfer-syntaxes';

type Value = string | number | Attributes;

/** By keyword, or by tag if private. `[]` and `''` are empty; `undefined` is left out. */
export interface Attributes {
  [key: string]: Value | readonly Value[] | ArrayBuffer | undefined;
}

export interface Instance extends Attributes {
  SOPClassUID: string;
  SOPInstanceUID: string;
  SeriesInstanceUID: string;
  StudyInstanceUID: string;
}

export interface DicomObject {
  kind: OutputKind | 'case' | 'run';
  sopInstanceUid: string;
  seriesUid: string;
  studyUid: string;
  fileName: string;
  /** A Part 10 file. It fills its buffer, so `bytes.buffer` can be sent as it is. */
  bytes: Uint8Array<ArrayBuffer>;
}

const IMPLEMENTATION_UID = '2.25.163946284306722170349518237465920841377';

/** Our choice where the standard allows several. */
const CHOSEN_VRS: Partial<Record<string, string>> = {
  LUTDescriptor: 'US',
  LUTData: 'OW',
  RealWorldValueFirstValueMapped: 'US',
  RealWorldValueLastValueMapped: 'US',
};

/** With a sign, a point and an exponent, the most digits that fit a DS's 16 characters. */
const DECIMAL_DIGITS = 8;

export function encode(
  kind: DicomObject['kind'],
  fileName: string,
  instance: Instance,
): DicomObject {
  const file = new data.DicomDict(
    toElements({
      FileMetaInformationVersion: Uint8Array.of(0, 1).buffer,
      MediaStorageSOPClassUID: instance.SOPClassUID,
      MediaStorageSOPInstanceUID: instance.SOPInstanceUID,
      TransferSyntaxUID: EXPLICIT,
      ImplementationClassUID: IMPLEMENTATION_UID,
      ImplementationVersionName: `${PRODUCT.name} ${PRODUCT.version}`.slice(0, 16),
    }),
  );
  file.dict = toElements({ ...instance, PixelData: undefined, SpecificCharacterSet: 'ISO_IR 192' });
  // A Patient ID or Study Instance UID is written as it came, however long.
  const header = new Uint8Array(file.write({ allowInvalidVRLength: true }));
  return {
    kind,
    sopInstanceUid: instance.SOPInstanceUID,
    seriesUid: instance.SeriesInstanceUID,
    studyUid: instance.StudyInstanceUID,
    fileName,
    bytes: withPixelData(header, instance),
  };
}

/** It is the last element. dcmjs would copy it five times over. */
function withPixelData(
  header: Uint8Array<ArrayBuffer>,
  { PixelData, BitsAllocated }: Instance,
): Uint8Array<ArrayBuffer> {
  if (PixelData === undefined) return header;
  const pixels = new Uint8Array(PixelData as ArrayBuffer);
  const evenLength = pixels.length + (pixels.length % 2);
  const tagAndVr = [
    0xe0,
    0x7f,
    0x10,
    0x00,
    ...new TextEncoder().encode(BitsAllocated === 16 ? 'OW' : 'OB'),
    0,
    0,
  ];
  const lengthAt = header.length + tagAndVr.length;
  const bytes = new Uint8Array(lengthAt + 4 + evenLength);
  bytes.set(header);
  bytes.set(tagAndVr, header.length);
  new DataView(bytes.buffer).setUint32(lengthAt, evenLength, true);
  bytes.set(pixels, lengthAt + 4);
  return bytes;
}

/** In place of dcmjs's denaturalising, which cuts values, drops private ones and logs. */
function toElements(attributes: Attributes): Elements {
  const elements: Elements = {};
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    const { tag, vr } = lookUp(key, attributes);
    const values: unknown[] = Array.isArray(value) ? value : [value];
    elements[tag] = { vr, Value: values.map((one) => toValue(vr, one)) };
  }
  return elements;
}

function lookUp(key: string, attributes: Attributes): { tag: string; vr: string } {
  const value = attributes[key];

  if (/^[\dA-F]{8}$/.test(key)) return { tag: key, vr: typeof value === 'string' ? 'LO' : 'OB' };
  const entry = data.DicomMetaDictionary.nameMap[key];
  if (!entry) throw new Error(`${key} is not a DICOM keyword`);
  return { tag: entry.tag.replace(/[(),]/g, ''), vr: CHOSEN_VRS[key] ?? entry.vr };
}

function toValue(vr: string, value: unknown): unknown {
  if (vr === 'SQ') return toElements(value as Attributes);
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) throw new Error(`${value} cannot be written as ${vr}`);
  return vr === 'DS' ? String(Number(value.toPrecision(DECIMAL_DIGITS))) : value;
}

import { PRODUCT } from '@vessel3d/core/basics';
import type { OutputKind } from '@vessel3d/core/output-kinds';
import { EXPLICIT } from '../read/transfer-syntaxes';
import { encodeElements, type Attributes } from './elements';

export interface Instance extends Attributes {
  SOPClassUID: string;
  SOPInstanceUID: string;
  SeriesInstanceUID: string;
  StudyInstanceUID: string;
}

export interface DicomObject {
  kind: OutputKind | 'case' | 'run' | 'studyReport';
  sopInstanceUid: string;
  seriesUid: string;
  studyUid: string;
  fileName: string;
  /** A Part 10 file. It fills its buffer, so `bytes.buffer` can be sent as it is. */
  bytes: Uint8Array<ArrayBuffer>;
}

const IMPLEMENTATION_UID = '2.25.163946284306722170349518237465920841377';
const PREAMBLE = new TextEncoder().encode('DICM'.padStart(132, '\0'));

export function encode(
  kind: DicomObject['kind'],
  fileName: string,
  instance: Instance,
): DicomObject {
  const meta = encodeElements({
    FileMetaInformationVersion: Uint8Array.of(0, 1).buffer,
    MediaStorageSOPClassUID: instance.SOPClassUID,
    MediaStorageSOPInstanceUID: instance.SOPInstanceUID,
    TransferSyntaxUID: EXPLICIT,
    ImplementationClassUID: IMPLEMENTATION_UID,
    ImplementationVersionName: `${PRODUCT.name} ${PRODUCT.version}`.slice(0, 16),
  });
  return {
    kind,
    sopInstanceUid: instance.SOPInstanceUID,
    seriesUid: instance.SeriesInstanceUID,
    studyUid: instance.StudyInstanceUID,
    fileName,
    bytes: join([
      PREAMBLE,
      ...encodeElements({ FileMetaInformationGroupLength: lengthOf(meta) }),
      ...meta,
      ...encodeElements({ ...instance, SpecificCharacterSet: 'ISO_IR 192' }),
    ]),
  };
}

const lengthOf = (pieces: readonly Uint8Array[]): number =>
  pieces.reduce((sum, { length }) => sum + length, 0);

function join(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

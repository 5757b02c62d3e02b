import type { Run } from '@vessel3d/core/run';
import { identify, type Dataset } from '../read';
import { numberOf, textOf } from '../read/attributes';
import { encode } from './encode';

/** Just the pixels of a run, uncompressed, for a viewer that has its header from elsewhere. */
export function writeDecoded(dataset: Dataset, { description, frames }: Run): Uint8Array {
  const { rows, columns, intensity } = description;
  const { sopClassUid, sopInstanceUid, seriesUid, studyUid } = identify(dataset);
  const bitsAllocated = numberOf(dataset, 'BitsAllocated') === 8 ? 8 : 16;
  const count = frames.length * rows * columns;
  const samples = bitsAllocated === 8 ? new Uint8Array(count + (count % 2)) : new Uint16Array(count);
  frames.forEach((frame, at) => samples.set(frame, at * frame.length));
  return encode('run', 'decoded.dcm', {
    SOPClassUID: sopClassUid,
    SOPInstanceUID: sopInstanceUid,
    SeriesInstanceUID: seriesUid,
    StudyInstanceUID: studyUid,
    Rows: rows,
    Columns: columns,
    NumberOfFrames: frames.length,
    SamplesPerPixel: 1,
    PhotometricInterpretation: textOf(dataset, 'PhotometricInterpretation') || 'MONOCHROME2',
    BitsAllocated: bitsAllocated,
    BitsStored: intensity.bitsStored,
    HighBit: intensity.bitsStored - 1,
    PixelRepresentation: numberOf(dataset, 'PixelRepresentation') ?? 0,
    PixelData: samples.buffer,
  }).bytes;
}

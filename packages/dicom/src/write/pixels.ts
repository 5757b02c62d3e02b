import type { ImageSize } from '@vessel3d/core/geometry';
import type { Attributes } from './elements';

/** The Image Pixel and Multi-frame modules for grey frames in 16 bits. */
export function greyPixels(
  { rows, columns }: ImageSize,
  values: Uint16Array<ArrayBuffer>,
  bitsStored: number,
): Attributes {
  return {
    Rows: rows,
    Columns: columns,
    NumberOfFrames: values.length / (rows * columns),
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    BitsAllocated: 16,
    BitsStored: bitsStored,
    HighBit: bitsStored - 1,
    PixelRepresentation: 0,
    PixelData: values.buffer,
  };
}

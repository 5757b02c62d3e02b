import type { Intensity } from '@vessel3d/core/run';
import { bytesOf, groupOf, itemsOf, numberOf, numbersOf, textOf, type Dataset } from './attributes';
import { checkedNumber, type Problems } from './checked';

const SCALES = new Map<string, Intensity['scale']>([
  ['LIN', 'linear'],
  ['LOG', 'log'],
]);

/** A LUT Descriptor writes its greatest length as 0. */
const LONGEST_TABLE = 65_536;

export function readIntensity(dataset: Dataset, problems: Problems): Intensity {
  const properties = groupOf(dataset, 'FramePixelDataPropertiesSequence');
  const sign = numberOf(properties, 'PixelIntensityRelationshipSign');
  return {
    scale: SCALES.get(textOf(properties, 'PixelIntensityRelationship')) ?? 'display',
    inverted: sign ? sign < 0 : textOf(dataset, 'PhotometricInterpretation') === 'MONOCHROME1',
    bitsStored: readBitsStored(dataset, problems),
    toLinear: readLookUpTable(lookUpTableOf(dataset), problems),
  };
}

function readBitsStored(dataset: Dataset, problems: Problems): number {
  const allocated = numberOf(dataset, 'BitsAllocated') || 16;
  const fits = (bits: number): boolean => Number.isInteger(bits) && bits > 0 && bits <= allocated;
  return checkedNumber(dataset, 'BitsStored', fits, problems) ?? allocated;
}

/** The item that holds the way back to linear intensity. */
export function lookUpTableOf(dataset: Dataset): Dataset | undefined {
  const enhanced = groupOf(dataset, 'PixelIntensityRelationshipLUTSequence');
  return textOf(enhanced, 'LUTFunction') === 'TO_LINEAR'
    ? enhanced
    : itemsOf(dataset, 'ModalityLUTSequence').at(0);
}

export function readLookUpTable(
  lut: Dataset | undefined,
  problems: Problems,
): Intensity['toLinear'] {
  if (!lut) return null;
  const [statedLength, firstValue] = numbersOf(lut, 'LUTDescriptor');
  const length = statedLength || LONGEST_TABLE;
  const table = readEntries(lut, length);
  if (!table.length) return null;
  if (table.length === length && Number.isInteger(firstValue)) return { firstValue, table };
  problems.push("the header's lookup table does not match its LUT Descriptor and is ignored");
  return null;
}

function readEntries(lut: Dataset, length: number): Uint16Array {
  const bytes = bytesOf(lut, 'LUTData');
  if (!bytes) return Uint16Array.from(numbersOf(lut, 'LUTData'));
  if (bytes.length === length) return Uint16Array.from(bytes);
  const entries = new Uint16Array(bytes.length >> 1);
  return entries.map((_, index) => bytes[2 * index] | (bytes[2 * index + 1] << 8));
}

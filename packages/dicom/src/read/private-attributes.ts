/** The vendors' own attributes. They come under their tags, in whichever block their creator holds. */
import { bytesOf, numberOf, textOf, textsOf, type Dataset } from './attributes';

export interface PrivateAttribute {
  group: number;
  creator: string;
  /** Within the creator's block. */
  element: number;
}

/** In mm, as SL. */
export const SIEMENS_SOURCE_TO_ISOCENTRE: PrivateAttribute = {
  group: 0x0021,
  creator: 'SIEMENS SMS-AX ACQ 1.0',
  element: 0x17,
};

/** YES or NO for horizontal, then for vertical. */
export const GE_IMAGE_FLIP: PrivateAttribute = {
  group: 0x0019,
  creator: 'GEMS_DL_IMG_01',
  element: 0x95,
};

const BLOCKS = { first: 0x10, last: 0xff };

function keyOf(dataset: Dataset, { group, creator, element }: PrivateAttribute): string | null {
  const key = (number: number): string =>
    (group * 0x1_0000 + number).toString(16).toUpperCase().padStart(8, '0');
  for (let block = BLOCKS.first; block <= BLOCKS.last; block++) {
    // Archives differ in what they make of the double space in Siemens' creators.
    if (dataset[key(block)] && textAt(dataset, key(block)).replace(/ +/g, ' ') === creator)
      return key(block * 0x100 + element);
  }
  return null;
}

/** Where this dataset holds, or would hold, each vendor's attribute that is read. */
export function privateKeysOf(dataset: Dataset): string[] {
  return [SIEMENS_SOURCE_TO_ISOCENTRE, GE_IMAGE_FLIP].flatMap((one) => keyOf(dataset, one) ?? []);
}

/** Without a VR, as from an implicit file, a value is bytes. */
function textAt(dataset: Dataset, key: string): string {
  const bytes = bytesOf(dataset, key);
  return textOf(bytes ? { [key]: new TextDecoder().decode(bytes) } : dataset, key);
}

export function privateTexts(dataset: Dataset, attribute: PrivateAttribute): string[] {
  const key = keyOf(dataset, attribute);
  return key ? textsOf({ [key]: textAt(dataset, key) }, key) : [];
}

/** Of VR SL. */
export function privateInteger(dataset: Dataset, attribute: PrivateAttribute): number | null {
  const key = keyOf(dataset, attribute);
  if (!key) return null;
  const bytes = bytesOf(dataset, key);
  if (!bytes) return numberOf(dataset, key);
  return bytes.length === 4 ? new DataView(bytes.buffer, bytes.byteOffset).getInt32(0, true) : null;
}

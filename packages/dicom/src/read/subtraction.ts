import type { Pixel } from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import { groupOf, itemsOf, quote, textOf, textsOf, type Dataset } from './attributes';
import { checkedNumbers, type Problems } from './checked';

/** A head that moved further than this could not be subtracted. */
const GREATEST_SHIFT_PX = 500;

const SAYS_SUBTRACTED = /\bsubtract(ed|ion)\b/i;
const SAYS_NOT_SUBTRACTED = /\b(no|non|not|un|without|before|for)[ _-]+(\w+ )?subtract/i;

export function readMask(
  dataset: Dataset,
  frameCount: number,
  problems: Problems,
): RunDescription['mask'] {
  const areFrames = (numbers: number[]): boolean =>
    numbers.every((number) => Number.isInteger(number) && number >= 1 && number <= frameCount);
  for (const item of itemsOf(dataset, 'MaskSubtractionSequence')) {
    const operation = textOf(item, 'MaskOperation');
    if (operation === 'AVG_SUB') {
      const numbers = checkedNumbers(item, 'MaskFrameNumbers', areFrames, problems);
      if (!numbers) continue;
      const frames = [...new Set(numbers)].map((number) => number - 1);
      return { frames, shift: readShift(item, problems) ?? readFrameShift(dataset, problems) };
    }
    if (operation && operation !== 'NONE') {
      problems.push(`the header's ${quote(item, 'MaskOperation')} is not followed`);
    }
  }
  return null;
}

/** DICOM gives row then column, and a positive column moves the mask left (PS3.3 C.7.6.10.1.2). */
function readShift(item: Dataset, problems: Problems): Pixel | null {
  const isShift = (values: number[]): boolean =>
    values.length === 2 && values.every((px) => Math.abs(px) <= GREATEST_SHIFT_PX);
  const shift = checkedNumbers(item, 'MaskSubPixelShift', isShift, problems);
  return shift && { x: 0 - shift[1], y: shift[0] };
}

/** Only a shift that all frames share: the automatic shift follows one that changes. */
function readFrameShift(dataset: Dataset, problems: Problems): Pixel | null {
  const shared = { SharedFunctionalGroupsSequence: dataset.SharedFunctionalGroupsSequence };
  return readShift(groupOf(shared, 'FramePixelShiftSequence'), problems);
}

/** Classic XA has no flag, so wording counts there, but not against a mask still to be applied. */
export function isStatedSubtracted(dataset: Dataset, hasMask: boolean): boolean {
  const properties = groupOf(dataset, 'FramePixelDataPropertiesSequence');
  if (textsOf(properties, 'ImageProcessingApplied').includes('DIGITAL_SUBTR')) return true;
  if (hasMask || textsOf(dataset, 'ImageType')[0] !== 'DERIVED') return false;
  return ['ImageType', 'DerivationDescription', 'AcquisitionDeviceProcessingDescription']
    .map((key) => textOf(dataset, key))
    .some((text) => SAYS_SUBTRACTED.test(text) && !SAYS_NOT_SUBTRACTED.test(text));
}

import { groupOf, textOf, textsOf, type Dataset } from './attributes';

const SAYS_SUBTRACTED = /\bsubtract(ed|ion)\b/i;
const SAYS_NOT_SUBTRACTED = /\b(no|non|not|un|without|before|for)[ _-]+(\w+ )?subtract/i;

/** Classic XA has no flag, so wording counts there, but not against a mask still to be applied. */
export function isStatedSubtracted(dataset: Dataset, hasMask: boolean): boolean {
  const properties = groupOf(dataset, 'FramePixelDataPropertiesSequence');
  if (textsOf(properties, 'ImageProcessingApplied').includes('DIGITAL_SUBTR')) return true;
  if (hasMask || textsOf(dataset, 'ImageType')[0] !== 'DERIVED') return false;
  return ['ImageType', 'DerivationDescription', 'AcquisitionDeviceProcessingDescription']
    .map((key) => textOf(dataset, key))
    .some((text) => SAYS_SUBTRACTED.test(text) && !SAYS_NOT_SUBTRACTED.test(text));
}

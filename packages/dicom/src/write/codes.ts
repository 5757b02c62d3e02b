import type { Attributes } from './elements';

/** A scheme that starts with 99 is private (PS3.3 8.2). */
export const OWN_SCHEME = '99VESSEL3D';

export function code(value: string, scheme: string, meaning: string): Attributes {
  return { CodeValue: value, CodingSchemeDesignator: scheme, CodeMeaning: meaning };
}

export const SIDES = {
  left: code('7771000', 'SCT', 'Left'),
  right: code('24028007', 'SCT', 'Right'),
};

export const CODES = {
  sourceImage: code('121322', 'DCM', 'Source image for image processing operation'),
  otherPlane: code('121314', 'DCM', 'Other image of biplane pair'),
  brain: code('12738006', 'SCT', 'Brain'),
  contrastAgent: code('7140000', 'SCT', 'Contrast agent'),
  intraArterial: code('58100008', 'SCT', 'Intra-arterial route'),
  reconstruction: code('RECONSTRUCTION', OWN_SCHEME, 'Reconstruction from projections'),
  resultVolume: code('VOLUME', OWN_SCHEME, 'Volume reconstructed in this case'),
  millimetre: code('mm', 'UCUM', 'mm'),
  arbitraryUnit: code("[arb'U]", 'UCUM', 'arbitrary units'),
  second: code('s', 'UCUM', 's'),
};

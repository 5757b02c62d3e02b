import { textOf, textsOf, type Dataset } from './attributes';

/** A or B, for a plane of a biplane system that is marked as one. */
export function readLetter(dataset: Dataset): string | null {
  const terms = [...textsOf(dataset, 'ImageType'), textOf(dataset, 'PlaneIdentification')];
  return terms.find((term) => /^(BIPLANE|PLANE|SINGLE) [AB]$/.test(term))?.slice(-1) ?? null;
}

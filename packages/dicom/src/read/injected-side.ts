import type { RunDescription } from '@vessel3d/core/run';
import { textOf, type Dataset } from './attributes';

/** As in "LICA", "Rt CCA" and "left internal carotid". */
const CAROTID =
  /(?<![a-z])(l|lt|left|r|rt|right)[ ._-]*(?:ica|cca|(?:internal |common )?carotid)(?![a-z])/gi;

/** The side of the injected carotid, where the header names one and only one. */
export function readInjectedSide(dataset: Dataset): RunDescription['injectedSide'] {
  const described = ['SeriesDescription', 'ProtocolName'].flatMap((key) =>
    [...textOf(dataset, key).matchAll(CAROTID)].map(([, side]) => side[0].toUpperCase()),
  );
  const coded = ['Laterality', 'ImageLaterality'].map((key) => textOf(dataset, key));
  const [isLeft, isRight] = ['L', 'R'].map((letter) => [...described, ...coded].includes(letter));
  if (isLeft === isRight) return undefined;
  return isLeft ? 'left' : 'right';
}

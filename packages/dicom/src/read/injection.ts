import type { RunDescription } from '@vessel3d/core/run';
import { INJECTED_ARTERIES } from '@vessel3d/core/vessel';
import { textOf, type Dataset } from './attributes';

const ARTERIES = {
  carotid: 'ica|cca|(?:internal |common )?carotid',
  external: 'eca|ext(?:ernal|\\.)? carotid',
  vertebral: 'va|vert(?:ebral)?',
} as const;
/** As in "LICA", "Rt CCA", "left internal carotid" and "vertebral". */
const INJECTION = new RegExp(
  `(?<![a-z])(?:(?<side>l|lt|left|r|rt|right)[ ._-]*)?(?:${Object.entries(ARTERIES)
    .map(([artery, words]) => `(?<${artery}>${words})`)
    .join('|')})(?![a-z])`,
  'gi',
);

/** The injected artery and its side, each where the header names one and only one. */
export function readInjection(
  dataset: Dataset,
): Pick<RunDescription, 'injectedSide' | 'injectedArtery'> {
  const named = ['SeriesDescription', 'ProtocolName'].flatMap((key) =>
    [...textOf(dataset, key).matchAll(INJECTION)].map(
      ({ groups }): Partial<Record<string, string>> => groups ?? {},
    ),
  );
  const letters = [
    ...named.map(({ side }) => side?.[0].toUpperCase()),
    ...['Laterality', 'ImageLaterality'].map((key) => textOf(dataset, key)),
  ];
  const sides = (['left', 'right'] as const).filter((side) =>
    letters.includes(side[0].toUpperCase()),
  );
  const arteries = INJECTED_ARTERIES.filter((artery) => named.some((groups) => groups[artery]));
  return {
    injectedSide: sides.length === 1 ? sides[0] : undefined,
    injectedArtery: arteries.length === 1 ? arteries[0] : undefined,
  };
}

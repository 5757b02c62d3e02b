import type { Evidence, Found } from './method';
import { reconstructCatalogue, reconstructStatic } from './stills';

const UNUSED = "The vessels do not fit a brain's arteries, so the catalogue was not used.";

/** Without timing. The catalogue was seen to help with two views, and not with more. */
export async function findByShape(evidence: Evidence): Promise<Found> {
  const planes = await evidence.calibrated();
  const { tree, warnings } = await (planes.length > 2
    ? evidence.step('matching', (onProgress) => reconstructStatic(planes, { onProgress }))
    : matchWithCatalogue(evidence));
  return { vessels: { tree, regions: [] }, warnings };
}

/** Hall et al.: the usual anatomy chooses between the matches. */
export async function findByAnatomy(evidence: Evidence): Promise<Found> {
  const { tree, warnings, matches } = await matchWithCatalogue(evidence);
  return { vessels: { tree, regions: [] }, warnings: matches ? warnings : [...warnings, UNUSED] };
}

async function matchWithCatalogue(evidence: Evidence): ReturnType<typeof reconstructCatalogue> {
  const [planes, catalogue] = [await evidence.calibrated(), await evidence.catalogue()];
  return evidence.step('matching', (onProgress) =>
    reconstructCatalogue(planes, catalogue, { onProgress, unscaled: evidence.assumeBiplane }),
  );
}

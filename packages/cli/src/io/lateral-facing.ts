import { InputError } from '@vessel3d/core/basics';
import { verdictOf, withAssumedBiplane, type Case } from '@vessel3d/core/case';
import { defaultCatalogue, facingOf } from '@vessel3d/core/catalogue';
import type { Reconstruction } from '@vessel3d/core/pipeline';

const SIDES = ['left', 'right'] as const;

/** The assumed pair's reconstruction, with the lateral facing the way that its arteries clearly show. */
export async function findFacing(
  input: Case,
  find: (stated: Case) => Promise<Reconstruction>,
): Promise<Reconstruction> {
  const catalogue = await defaultCatalogue();
  let lateral = '';
  for (const side of SIDES) {
    const found = await find(withAssumedBiplane(input, side));
    const { report } = found.case.result;
    if (verdictOf(report).verdict === 'unusable') return found;
    lateral = report.views[1].file;
    const facing = found.model && facingOf(found.model.tree, catalogue);
    if (facing === 'forward') {
      report.warnings.push(`${lateral}: faces ${side}, as the course of its arteries shows`);
      return found;
    }
    if (!facing) break;
  }
  throw new InputError(
    `${lateral}: the arteries do not show clearly which way it faces, and the wrong way mirrors the result; give --lateral-faces left or --lateral-faces right`,
  );
}

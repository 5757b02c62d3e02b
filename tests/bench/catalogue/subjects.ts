import { existsSync } from 'node:fs';
import { EMPTY_CATALOGUE, learnTree, type Catalogue } from '@vessel3d/core/catalogue';
import { together, type VesselTree } from '@vessel3d/core/vessel';
import { bravaFile, bravaSubjects, readTree, SIDES } from '../support/data';

const FIRST_HELD_OUT = 'BH0020';
const HELD_OUT = 8;

/** No catalogue learns these, and no constant was chosen on them. The flow benchmarks use them too. */
export const heldOutSubjects = (data: string): string[] =>
  bravaSubjects(data)
    .filter((subject) => subject >= FIRST_HELD_OUT)
    .slice(0, HELD_OUT);

export const learntSubjects = (data: string): string[] =>
  bravaSubjects(data).filter((subject) => !heldOutSubjects(data).includes(subject));

/** All of one side's arteries. A few subjects lack a carotid. */
export function hemisphere(data: string, subject: string, side: string): VesselTree {
  const hasCarotid = existsSync(bravaFile(data, subject, side, 'carotid'));
  const arteries = hasCarotid ? ['carotid', 'pca'] : ['aca', 'mca', 'pca'];
  return together(arteries.map((artery) => readTree(bravaFile(data, subject, side, artery))));
}

/** The catalogue after each subject in turn, with both sides learnt. */
export function* growCatalogue(data: string, subjects: readonly string[]): Generator<Catalogue> {
  let catalogue = EMPTY_CATALOGUE;
  for (const subject of subjects) {
    for (const side of SIDES) {
      ({ catalogue } = learnTree(catalogue, hemisphere(data, subject, side), `${subject} ${side}`));
    }
    yield catalogue;
  }
}

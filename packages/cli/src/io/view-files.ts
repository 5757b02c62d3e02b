import { InputError } from '@vessel3d/core/basics';
import { obstacleToLoneRun } from '@vessel3d/core/pipeline';
import { assertOnePatient, findPairs } from '@vessel3d/dicom/read';
import { findRuns, type RunFile } from './run-files';

export interface ViewFiles {
  runs: RunFile[];
  /** Whether the headers name each other as the planes of one injection. */
  isBiplane: boolean;
  /** Where the runs are two biplane pairs, they come pair by pair, and the last two are the second. */
  hasSecondPair?: boolean;
  warnings: string[];
}

/** The runs that are named or, in a folder with a biplane pair among others, that pair. They keep their order. */
export function findViews(places: readonly string[]): ViewFiles {
  const found = findRuns(places);
  const given = places.join(', ');
  if (found.length === 1) {
    const obstacle = obstacleToLoneRun(found[0].description);
    if (obstacle) throw new InputError(obstacle);
    return { runs: found, isBiplane: false, warnings: [] };
  }
  assertOnePatient(
    found.map(({ dataset }) => dataset),
    found.map(({ file }) => file),
  );
  const pairs = findPairs(found.map(({ dataset }) => dataset));
  const isBiplane = pairs[0]?.by === 'reference';
  if (found.length === 4 && pairs.length === 2 && found.every(({ description }) => description.timesS)) {
    const first = pairs.find(({ ids }) => ids.includes(found[0].description.id));
    const isFirst = ({ description }: RunFile): number => Number(first?.ids.includes(description.id));
    const runs = found.toSorted((a, b) => isFirst(b) - isFirst(a));
    return { runs, isBiplane: first?.by === 'reference', hasSecondPair: true, warnings: [] };
  }
  const areNamed = found.every(({ file }) => places.includes(file));
  if (found.length === 2 || areNamed)
    return { runs: found, isBiplane: isBiplane && found.length === 2, warnings: [] };

  const runs = found.filter(({ description }) => pairs[0]?.ids.includes(description.id));
  if (pairs.length !== 1 || runs.length !== 2) {
    throw new InputError(
      `${given}: ${found.length} runs that are not just one biplane pair; name the files to use`,
    );
  }
  const warnings = found
    .filter((run) => !runs.includes(run))
    .map(({ file }) => `${file}: is left out, as it is not part of the biplane pair`);
  return { runs, isBiplane, warnings };
}

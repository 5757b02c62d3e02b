import { InputError } from '@vessel3d/core/basics';
import { obstacleToLoneRun } from '@vessel3d/core/methods';
import { assertOnePatient, findPairs, type Pair } from '@vessel3d/dicom/read';
import { sharedUidIn, withoutCopies } from './copies';
import { findHeaders, runsAmong, withRunNames, type RunFile } from './run-files';
import { labelOf } from './run-label';

const PROPOSED =
  'the headers do not name each other, so check that the two runs show one injection';

export interface ViewFiles {
  runs: RunFile[];
  /** Whether the headers make them the planes of one injection. */
  isBiplane: boolean;
  /** Where the runs are two biplane pairs, they come pair by pair, and the last two are the second. */
  hasSecondPair?: boolean;
  warnings: string[];
}

/** The runs that are named or, in a folder with a biplane pair among others, that pair. They keep their order. */
export function chooseViews(
  found: RunFile[],
  places: readonly string[],
  hasScan = false,
): ViewFiles {
  const given = places.join(', ');
  if (found.length === 1) {
    const obstacle = obstacleToLoneRun(found[0].description);
    if (obstacle && !hasScan) throw new InputError(obstacle);
    return { runs: found, isBiplane: false, warnings: [] };
  }
  const pairs = findPairs(found.map(({ dataset }) => dataset));
  const isBiplane = pairs.length > 0;
  const proposals = pairs[0]?.by === 'proposed' ? [PROPOSED] : [];
  const areNamed = found.every(({ file }) => places.includes(file));
  // Two pairs in a folder are as likely two arteries, or before and after.
  if (
    areNamed &&
    found.length === 4 &&
    pairs.length === 2 &&
    found.every(({ description }) => description.timesS)
  ) {
    const first = pairs.find(({ ids }) => ids.includes(found[0].description.id));
    const isFirst = ({ description }: RunFile): number =>
      Number(first?.ids.includes(description.id));
    const runs = found.toSorted((a, b) => isFirst(b) - isFirst(a));
    return {
      runs,
      isBiplane,
      hasSecondPair: true,
      warnings: pairs.some(({ by }) => by === 'proposed') ? [PROPOSED] : [],
    };
  }

  if (found.length === 2) return { runs: found, isBiplane, warnings: proposals };
  if (areNamed) return { runs: found, isBiplane: false, warnings: [] };

  const runs = found.filter(({ description }) => pairs[0]?.ids.includes(description.id));
  if (pairs.length !== 1 || runs.length !== 2) {
    throw new InputError(
      `${given}: ${found.length} runs that are not just one biplane pair; ${adviceOn(found, pairs)}`,
    );
  }
  const warnings = found
    .filter((run) => !runs.includes(run))
    .map(
      ({ description }) =>
        `${description.name}: is left out, as it is not part of the biplane pair`,
    );
  return { runs, isBiplane, warnings: [...proposals, ...warnings] };
}

/** Each once, and by a name that may go into the results. */
export async function findRunsOfOnePatient(places: readonly string[]): Promise<RunFile[]> {
  const given = await findHeaders(places);
  const headers = await withoutCopies(given);
  const runs = runsAmong(headers);
  assertOnePatient(
    runs.map(({ dataset }) => dataset),
    runs.map(({ file }) => file),
  );
  const clash = sharedUidIn(headers);
  if (clash) throw new InputError(clash);
  if (given.length > 1 && headers.length === 1 && !runs[0].description.roll) {
    throw new InputError(
      `${given.map(({ file }) => file).join(' and ')} are the same run; choose runs from different directions`,
    );
  }
  return withRunNames(runs);
}

function adviceOn(found: readonly RunFile[], pairs: readonly Pair[]): string {
  const fileOf = (id: string): string => {
    const [first, ...more] = found.find(({ description }) => description.id === id)?.files ?? [];
    return more.length ? `${first} (and its ${more.length} other frames)` : first;
  };
  if (pairs.length) {
    const choices = pairs.map(({ ids }) => {
      const runs = ids.flatMap((id) => found.filter(({ description }) => description.id === id));
      return `${ids.map(fileOf).join(' ')} (${labelOf(runs)})`;
    });
    return `use "study", or name the files of one pair: ${choices.join(', or ')}`;
  }
  return found.every(({ description }) => description.frameCount === 1)
    ? 'name the files to use; to be read as the frames of a run, they need one series, Instance Numbers, and angles or a Frame Time'
    : 'name the files to use';
}

import { messageOf } from '@vessel3d/core/basics';
import type { RunDescription } from '@vessel3d/core/run';
import {
  describeRun,
  findPairs,
  fingerprintOf,
  isProjectionRun,
  joinFrames,
  runName,
  type Dataset,
} from '@vessel3d/dicom/read';
import type { DisplaySet } from '../ohif';
import { strings } from '../strings';

export interface StudyRun {
  description: RunDescription;
  dataset: Dataset;
  displaySet: DisplaySet;
  /** Set once the archive's metadata has been completed from the file. */
  isHeaderFromFile?: true;
}

export interface StudyPair {
  runs: readonly [StudyRun, StudyRun];
  /** Whether the headers name each other; otherwise the pairing is our proposal. */
  isStated: boolean;
}

export interface StudyContents {
  runs: readonly StudyRun[];
  pairs: readonly StudyPair[];
  /** Why a run is not among `runs`. */
  unreadable: readonly string[];
}

const described = new WeakMap<DisplaySet, StudyRun>();

function toRun(displaySet: DisplaySet): StudyRun {
  const known = described.get(displaySet);
  if (known) return known;
  const dataset = joinFrames(displaySet.instances);
  const run = { description: describeRun(dataset, runName(dataset)), dataset, displaySet };
  described.set(displaySet, run);
  return run;
}

export function readStudy(displaySets: readonly DisplaySet[]): StudyContents {
  const all: StudyRun[] = [];
  const unreadable: string[] = [];
  for (const displaySet of displaySets) {
    if (!displaySet.instances?.length || !isProjectionRun(displaySet.instances[0])) continue;
    try {
      all.push(toRun(displaySet));
    } catch (error) {
      unreadable.push(messageOf(error));
    }
  }
  // All work goes by a run's UID, so runs that share one would get each other's.
  const isAmbiguous = (run: StudyRun): boolean =>
    all.some((other) => other !== run && other.description.id === run.description.id);
  const runs = all.filter((run) => !isAmbiguous(run));
  const ambiguous = all.filter(isAmbiguous).map(({ description }) => description.name);
  if (ambiguous.length) unreadable.push(strings.storedWork.sharedUids(ambiguous));
  const order = (run: StudyRun, key: string): number => Number(run.dataset[key]) || 0;
  runs.sort(
    (a, b) =>
      order(a, 'SeriesNumber') - order(b, 'SeriesNumber') ||
      order(a, 'InstanceNumber') - order(b, 'InstanceNumber'),
  );
  const pairs = findPairs(runs.map((run) => run.dataset)).flatMap(({ ids, by }): StudyPair[] => {
    const [first, second] = runsWithIds(runs, ids) ?? [];
    return first ? [{ runs: [first, second], isStated: by === 'reference' }] : [];
  });
  return { runs, pairs, unreadable };
}

export function studyUidOf(runs: readonly StudyRun[]): string {
  return runs[0].displaySet.StudyInstanceUID;
}

/** What the work on these runs is kept under. Which plane a run is shown in does not make another case. */
export function caseKey(runs: readonly StudyRun[]): string {
  return fingerprintOf(runs.map((run) => run.displaySet.instances[0]));
}

/** Null unless every one of them is there. */
export function runsWithIds(runs: readonly StudyRun[], ids: readonly string[]): StudyRun[] | null {
  const found = ids.flatMap((id) => runs.find((run) => run.description.id === id) ?? []);
  return found.length === ids.length ? found : null;
}

export function pairOf({ pairs }: StudyContents, runs: readonly StudyRun[]): StudyPair | undefined {
  return pairs.find((pair) => pair.runs.every((run) => runs.includes(run)));
}

/** What to show when nothing has been saved or chosen. */
export function firstRuns({ runs, pairs }: StudyContents): readonly StudyRun[] {
  const roll = runs.find(({ description }) => description.roll);
  return pairs[0]?.runs ?? (roll ? [roll] : runs.slice(0, 2));
}

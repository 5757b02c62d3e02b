import { messageOf } from '@vessel3d/core/basics';
import type { RunDescription } from '@vessel3d/core/run';
import {
  describeRun,
  findPairs,
  isProjectionRun,
  joinFrames,
  runName,
  type Dataset,
} from '@vessel3d/dicom/read';
import type { DisplaySet } from '../ohif';

export interface StudyRun {
  description: RunDescription;
  dataset: Dataset;
  displaySet: DisplaySet;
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
  const runs: StudyRun[] = [];
  const unreadable: string[] = [];
  for (const displaySet of displaySets) {
    if (!displaySet.instances?.length || !isProjectionRun(displaySet.instances[0])) continue;
    try {
      runs.push(toRun(displaySet));
    } catch (error) {
      unreadable.push(messageOf(error));
    }
  }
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

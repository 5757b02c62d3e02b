import { createHash } from 'node:crypto';
import { isInputError } from '@vessel3d/core/basics';
import { findPairs, groupIntoRuns, identify } from '@vessel3d/dicom/read';
import { asRun, filesBelow, headerIfRun, type RunFile } from './run-files';

export interface FoundPair {
  /** From the runs' UIDs, so it is the same on every pass and names no patient. */
  name: string;
  studyUid: string;
  files: string[];
}

export interface LeftOut {
  files: string[];
  reason: string;
}

const NAME_DIGITS = 12;

/** Every biplane pair in and below a folder. A bad file costs only its own pair. */
export function surveyStudies(folder: string): { pairs: FoundPair[]; leftOut: LeftOut[] } {
  const leftOut: LeftOut[] = [];
  function unlessBad<Item>(files: string[], read: () => Item[]): Item[] {
    try {
      return read();
    } catch (error) {
      if (!isInputError(error)) throw error;
      leftOut.push({ files, reason: error.message });
      return [];
    }
  }
  const studies = new Map<string, RunFile[]>();
  const headers = filesBelow(folder).flatMap((file) => unlessBad([file], () => headerIfRun(file)));
  for (const group of groupIntoRuns(headers, ({ dataset }) => dataset)) {
    for (const run of unlessBad(
      group.map(({ file }) => file),
      () => [asRun(group)],
    )) {
      const { studyUid } = identify(run.dataset);
      studies.set(studyUid, [...(studies.get(studyUid) ?? []), run]);
    }
  }
  const pairs = [...studies].flatMap(([studyUid, runs]) => {
    const found = findPairs(runs.map(({ dataset }) => dataset)).map(({ ids }) => ids);
    for (const { files, description } of runs) {
      if (!found.flat().includes(description.id))
        leftOut.push({ files, reason: `${files[0]}: is not part of a biplane pair` });
    }
    return found.map((ids) => ({
      name: `case-${createHash('sha256').update(ids.join()).digest('hex').slice(0, NAME_DIGITS)}`,
      studyUid,
      files: ids.flatMap(
        (id) => runs.find(({ description }) => description.id === id)?.files ?? [],
      ),
    }));
  });
  return { pairs, leftOut };
}

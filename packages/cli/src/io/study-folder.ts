import { createHash } from 'node:crypto';
import path from 'node:path';
import { isInputError } from '@vessel3d/core/basics';
import { findPairs, groupIntoRuns, identify, runName } from '@vessel3d/dicom/read';
import { sharedUidIn, withoutCopies, type HeaderFile } from './copies';
import { readBytes } from './files';
import { asRun, filesBelow, headerIfRun, type RunFile } from './run-files';

/** Files, and what they may be called where no path may stand. */
export interface Source {
  files: string[];
  studyUid: string | null;
  /** By file. */
  runNames: string[];
}

export interface FoundPair extends Source {
  /** From the files' contents, since anonymisers give two patients the same UIDs. It names nobody. */
  name: string;
}

export interface LeftOut extends Source {
  reason: string;
  /** It cannot be read or told apart, so a pair may be missing. */
  isBad: boolean;
}

interface Survey {
  pairs: FoundPair[];
  leftOut: LeftOut[];
}

const NAME_DIGITS = 12;

/** Every biplane pair in and below a folder. A bad file costs only its own pair. */
export async function surveyStudies(folder: string): Promise<Survey> {
  const survey: Survey = { pairs: [], leftOut: [] };
  const headers = filesBelow(folder).flatMap((file) => {
    const unread = { files: [file], studyUid: null, runNames: ['Unreadable file'] };
    return unlessBad(unread, survey, () => headerIfRun(file));
  });
  for (const study of groupBy(await withoutCopies(headers), patientAndStudyOf)) {
    // Where even these are reused, only the folders tell the patients apart.
    const parts = sharedUidIn(study) ? groupBy(study, ({ file }) => path.dirname(file)) : [study];
    for (const part of parts) {
      const reason = sharedUidIn(part);
      if (reason) survey.leftOut.push({ ...sourceOf(part), reason, isBad: true });
      else addPairs(part, survey);
    }
  }
  return survey;
}

function addPairs(headers: readonly HeaderFile[], survey: Survey): void {
  const runs = groupIntoRuns(headers, ({ dataset }) => dataset).flatMap((group) =>
    unlessBad(sourceOf(group), survey, () => [asRun(group)]),
  );
  const pairs = findPairs(runs.map(({ dataset }) => dataset)).map(({ ids }) =>
    ids.flatMap((id) => runs.find(({ description }) => description.id === id) ?? []),
  );
  for (const run of runs.filter((one) => !pairs.flat().includes(one))) {
    const reason = `${run.file}: is not part of a biplane pair`;
    survey.leftOut.push({ ...sourceOf(filesOf(run)), reason, isBad: false });
  }
  for (const pair of pairs) {
    const source = sourceOf(pair.flatMap(filesOf));
    const hash = createHash('sha256');
    for (const file of source.files) hash.update(readBytes(file));
    survey.pairs.push({ ...source, name: `case-${hash.digest('hex').slice(0, NAME_DIGITS)}` });
  }
}

const filesOf = ({ files, dataset }: RunFile): HeaderFile[] =>
  files.map((file) => ({ file, dataset }));

function sourceOf(headers: readonly HeaderFile[]): Source {
  return {
    files: headers.map(({ file }) => file),
    studyUid: identify(headers[0].dataset).studyUid,
    runNames: headers.map(({ dataset }) => runName(dataset)),
  };
}

function patientAndStudyOf({ dataset }: HeaderFile): string {
  const { patientId, studyUid } = identify(dataset);
  return JSON.stringify([patientId, studyUid]);
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

function unlessBad<Item>(source: Source, { leftOut }: Survey, read: () => Item[]): Item[] {
  try {
    return read();
  } catch (error) {
    if (!isInputError(error)) throw error;
    leftOut.push({ ...source, reason: error.message, isBad: true });
    return [];
  }
}

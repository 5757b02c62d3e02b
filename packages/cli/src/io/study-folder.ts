import { createHash } from 'node:crypto';
import path from 'node:path';
import { isInputError } from '@vessel3d/core/basics';
import { findPairs, groupIntoRuns, identify, runName, type Dataset } from '@vessel3d/dicom/read';
import { sharedUidIn, withoutCopies, type HeaderFile } from './copies';
import { readBytes } from './files';
import { asRun, filesBelow, headerIfRun, type RunFile } from './run-files';
import { labelOf } from './run-label';

/** Files, and what they may be called where no path may stand. */
export interface Source {
  files: string[];
  studyUid: string | null;
  /** By file. */
  runNames: string[];
}

/** One call of `reconstruct`. */
export interface Task extends Source {
  /** Of its folder. From the files' contents, since anonymisers give two patients the same UIDs. */
  name: string;
  /** For messages. */
  label: string;
  /** What it is given, where that is not its files. */
  places?: string[];
  /** Its own options, as words. */
  options: string[];
  /** A manifest's code. */
  subject?: string;
}

export interface FoundPair extends Task {
  runs: RunFile[];
}

export interface LeftOut extends Source {
  reason: string;
  /** It cannot be read or told apart, so a pair may be missing. */
  isBad: boolean;
  subject?: string;
  /** Where it could be read. */
  dataset?: Dataset;
}

export interface Survey<Found = FoundPair> {
  pairs: Found[];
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
    survey.leftOut.push({ ...sourceOf(filesOf(run)), reason, isBad: false, dataset: run.dataset });
  }
  for (const pair of pairs) {
    const source = sourceOf(pair.flatMap(filesOf));
    const name = `case-${digestOf(source.files)}`;
    survey.pairs.push({ ...source, name, label: labelOf(pair), options: [], runs: pair });
  }
}

export function digestOf(files: readonly string[], words: readonly string[] = []): string {
  const hash = createHash('sha256');
  for (const file of files) hash.update(readBytes(file));
  return hash.update(words.join('\0')).digest('hex').slice(0, NAME_DIGITS);
}

const filesOf = ({ files, dataset }: RunFile): HeaderFile[] =>
  files.map((file) => ({ file, dataset }));

export function sourceOf(headers: readonly HeaderFile[]): Source {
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

export function unlessBad<Item>(
  source: Omit<LeftOut, 'reason' | 'isBad'>,
  { leftOut }: Pick<Survey, 'leftOut'>,
  read: () => Item[],
): Item[] {
  try {
    return read();
  } catch (error) {
    if (!isInputError(error)) throw error;
    leftOut.push({ ...source, reason: error.message, isBad: true });
    return [];
  }
}

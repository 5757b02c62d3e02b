import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { isInputError } from '@vessel3d/core/basics';
import { addedViewsOf, leadOf } from '@vessel3d/core/case';
import { readDataset } from '@vessel3d/dicom/file';
import { isCaseObject, referencedUidsOf, RUN_CLASSES, SOP_CLASSES } from '@vessel3d/dicom/read';
import { caseIn } from '../io/case-files';
import { readBytes } from '../io/files';
import { CASE_FILE } from '../io/result-files';
import type { Archive, ListedInstance } from './archive';

export interface Preparation {
  archive: Archive;
  /** Holds a study's files while it is worked on. */
  folder: string;
  /** Further words for `study`. */
  words: readonly string[];
  signal: AbortSignal;
}

const BAD_INPUT = 2;

/** Stores a Case for each pair that has none, and says how many. `tried` holds the runs that gave none. */
export async function prepareStudy(
  studyUid: string,
  tried: Set<string>,
  { archive, folder, words, signal }: Preparation,
): Promise<{ stored: number; runsLeft: number } | null> {
  const runs = await runsWithoutCase(archive, studyUid);
  if (runs.length < 2 || runs.every(({ uid }) => tried.has(uid))) return null;
  const place = fs.mkdtempSync(path.join(folder, 'study-'));
  try {
    const [input, out] = [path.join(place, 'runs'), path.join(place, 'out')];
    fs.mkdirSync(input);
    for (const [at, run] of runs.entries())
      fs.writeFileSync(path.join(input, `${at}.dcm`), await archive.retrieve(studyUid, run));
    // Its messages may name the patient.
    const child = spawn(
      process.execPath,
      [process.argv[1], 'study', input, '--out', out, '--unreviewed', ...words],
      { stdio: 'ignore', signal },
    );
    const [status] = (await once(child, 'close')) as [number | null];
    if (status !== 0 && status !== BAD_INPUT) throw new Error('study failed');

    let stored = 0;
    for (const result of status ? [] : resultsIn(out))
      stored += Number(await storeUnlessTaken(archive, studyUid, result));
    const left = await runsWithoutCase(archive, studyUid);
    for (const { uid } of runs) tried.add(uid);
    return { stored, runsLeft: left.length };
  } finally {
    fs.rmSync(place, { recursive: true, force: true });
  }
}

function resultsIn(out: string): string[] {
  const { injections } = JSON.parse(fs.readFileSync(path.join(out, 'study.json'), 'utf8')) as {
    injections: { folder: string | null }[];
  };
  return injections.flatMap(({ folder }) => (folder ? path.join(out, folder) : []));
}

/** The Case goes last: until it is there, the pair counts as not done. */
async function storeUnlessTaken(
  archive: Archive,
  studyUid: string,
  result: string,
): Promise<boolean> {
  const caseFile = path.join(result, CASE_FILE);
  const { views } = leadOf(caseIn(readDataset(readBytes(caseFile), caseFile), caseFile));
  // A person may have saved meanwhile.
  const free = (await runsWithoutCase(archive, studyUid)).map(({ uid }) => uid);
  if (!views.every(({ runId }) => free.includes(runId))) return false;
  const others = fs
    .readdirSync(path.dirname(caseFile))
    .map((name) => path.join(path.dirname(caseFile), name))
    .filter((file) => file !== caseFile);
  for (const file of [...others, caseFile]) await archive.store(studyUid, readBytes(file));
  return true;
}

/** The archive is the only record of what is done. */
async function runsWithoutCase(archive: Archive, studyUid: string): Promise<ListedInstance[]> {
  const instances = await archive.instances(studyUid);
  const taken = new Set<string>();
  for (const instance of instances.filter(({ sopClassUid }) => sopClassUid === SOP_CLASSES.rawData))
    for (const uid of runsOfCase(await archive.retrieve(studyUid, instance))) taken.add(uid);
  return instances.filter(
    ({ uid, sopClassUid }) => RUN_CLASSES.includes(sopClassUid) && !taken.has(uid),
  );
}

/** A second pair that only helps a Case still needs its own. A Case that cannot be read keeps all that it refers to. */
function runsOfCase(file: Uint8Array): string[] {
  let referenced: string[] = [];
  try {
    const dataset = readDataset(file, '');
    if (!isCaseObject(dataset)) return [];
    referenced = referencedUidsOf(dataset);
    const added = addedViewsOf(caseIn(dataset, '')).map(({ runId }) => runId);
    return referenced.filter((uid) => !added.includes(uid));
  } catch (error) {
    if (isInputError(error)) return referenced;
    throw error;
  }
}

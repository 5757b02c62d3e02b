import fs from 'node:fs';
import path from 'node:path';
import { InputError, isInputError, RESEARCH_LABEL } from '@vessel3d/core/basics';
import { createCase, listInjections } from '@vessel3d/core/case';
import type { Catalogue } from '@vessel3d/core/catalogue';
import { Pipeline } from '@vessel3d/core/pipeline';
import { furtherViewOf, lookAt, studyOf, stumpIn, type Injected } from '@vessel3d/core/study';
import { readDataset } from '@vessel3d/dicom/file';
import { describeOtherPatient, runName } from '@vessel3d/dicom/read';
import { Option, type Command } from 'commander';
import { caseIn } from '../io/case-files';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';
import { readBytes } from '../io/files';
import { collectGarbage } from '../io/engine';
import type { Messages } from '../io/messages';
import { keepOrientationOption, orientationOption } from '../io/orientation-options';
import { checkOutput, writeOutput } from '../io/output-folder';
import {
  outputsArguments,
  outputsOption,
  unreviewedOption,
  type OutputsOptions,
} from '../io/outputs-option';
import { CASE_FILE } from '../io/result-files';
import { loadRun } from '../io/run-files';
import { openScan, scanOptions, type ScanOptions } from '../io/scan-files';
import { STUDY_FILES, studyFiles, type Member } from '../io/study-files';
import { digestOf, surveyStudies, type FoundPair, type Survey } from '../io/study-folder';
import { isDone, withoutPaths, type Outcome } from '../io/summary-table';
import { jobsOption, runTasks, type TaskOptions } from '../io/tasks';
import { threadsOption } from '../io/threads';

export interface StudyOptions extends TaskOptions, ScanOptions, OutputsOptions {
  assumeBiplane?: true;
  lateralFaces?: string;
}

export function addStudy(program: Command, messages: Messages): void {
  const [scan, samePatient] = scanOptions();
  program
    .command('study')
    .description("reconstruct one patient's injections, and join them; a second call resumes")
    .argument('<folder>', 'with DICOM files in or below it')
    .requiredOption(
      '--out <dir>',
      'for study.json, the joint model, the report and a folder a pair',
    )
    .addOption(jobsOption())
    .addOption(threadsOption())
    .addOption(outputsOption())
    .addOption(unreviewedOption())
    .addOption(scan)
    .addOption(samePatient)
    .option('--assume-biplane', 'as for reconstruct')
    .addOption(
      new Option('--lateral-faces <side>', 'as for reconstruct').choices(['left', 'right']),
    )
    .addOption(orientationOption())
    .addOption(keepOrientationOption())
    .addOption(catalogueOption())
    .action((folder: string, options: StudyOptions) => study(folder, options, messages));
}

async function study(folder: string, options: StudyOptions, messages: Messages): Promise<void> {
  const { out } = options;
  await checkOutput(out, STUDY_FILES);
  const catalogue = await readCatalogue(options.catalogue);
  const survey = await surveyStudies(folder);
  const pairs = ofOnePatient(folder, survey);
  openScan(options, pairs[0].runs[0].dataset);
  messages.accept();
  messages.warn(survey.leftOut.map(({ reason }) => reason));

  const members = await reconstructAll(pairs, options, messages, catalogue);
  if (!members.some(({ injected }) => injected))
    throw new InputError(`no pair of ${folder} could be reconstructed: ${members[0].problem}`);
  const joined = studyOf(members);
  const files = await studyFiles(joined, members, survey.leftOut);
  await writeOutput(
    out,
    files,
    STUDY_FILES.filter((name) => !(name in files)),
  );
  messages.warn(
    members.flatMap(({ task, injected }, at) =>
      injected && !joined.places[at]
        ? `${task.files[0]}: cannot be aligned with the others, and is not in the joint model`
        : [],
    ),
  );
  const done = members.filter(({ injected }) => injected?.report).length;
  messages.progress(`${RESEARCH_LABEL} of ${done} of ${members.length} pairs written to ${out}`);
}

/** In order of time. */
function ofOnePatient(folder: string, { pairs, leftOut }: Survey): FoundPair[] {
  if (!pairs.length) {
    const first = leftOut.length ? ` (${leftOut[0].reason})` : '';
    throw new InputError(`${folder}: holds no biplane pair${first}`);
  }
  const runs = pairs.flatMap((pair) => pair.runs);
  for (const [at, run] of runs.entries()) {
    for (const earlier of runs.slice(0, at)) {
      const other = describeOtherPatient(earlier.dataset, run.dataset);
      if (other)
        throw new InputError(
          `${earlier.file} and ${run.file} belong to ${other}; give each a folder, or use batch`,
        );
    }
  }
  const inTime = listInjections(
    runs,
    pairs.map((pair) => pair.runs),
  );
  const placeOf = (pair: FoundPair): number => inTime.indexOf(pair.runs) + 1 || Infinity;
  return pairs.toSorted((a, b) => placeOf(a) - placeOf(b) || 0);
}

function withOptions(pair: FoundPair, words: string[], files = pair.files): FoundPair {
  const isPlain = !words.length && files === pair.files;
  const name = isPlain ? pair.name : `case-${digestOf(files, words)}`;
  return { ...pair, files, name, options: words };
}

async function reconstructAll(
  pairs: readonly FoundPair[],
  options: StudyOptions,
  messages: Messages,
  catalogue: Catalogue | null,
): Promise<Member[]> {
  const { scan, samePatient, assumeBiplane, lateralFaces, out } = options;
  const plain = [
    ...outputsArguments(options),
    ...(assumeBiplane ? ['--assume-biplane'] : []),
    ...(lateralFaces ? [`--lateral-faces=${lateralFaces}`] : []),
  ];
  const ofScan = scan
    ? [`--scan=${path.resolve(scan)}`, ...(samePatient ? ['--same-patient'] : [])]
    : [];
  const members = pairs.map((pair): Member => ({
    pair,
    task: pair,
    name: runName(pair.runs[0].dataset),
    injected: null,
    scanKey: scan,
    isEarlier: pair.studyUid !== pairs[pairs.length - 1].studyUid,
  }));
  /** A member keeps what it has if its new task fails. */
  async function attempt(tasks: ReadonlyMap<FoundPair, Member>): Promise<void> {
    for (const [task, outcome] of await runTasks([...tasks.keys()], options, messages)) {
      const member = tasks.get(task);
      const injected = member && (await injectedOf(task, outcome, out, catalogue));
      if (member && (injected?.report ?? !member.injected?.report)) {
        const problem = injected?.report
          ? undefined
          : withoutPaths(outcome.failure ?? 'it gave no tree', task);
        Object.assign(member, { task, injected, problem });
      }
    }
  }
  const tasksOf = (some: readonly Member[], words: string[]): Map<FoundPair, Member> =>
    new Map(some.map((member) => [withOptions(member.pair, words), member]));

  await attempt(tasksOf(members, [...plain, ...ofScan]));
  // A scan that does not cover an artery must not cost its tree.
  if (scan)
    await attempt(
      tasksOf(
        members.filter(({ injected }) => !injected?.report),
        plain,
      ),
    );
  await attempt(
    new Map(
      members.flatMap((member, at) => {
        const ofStudy = members.map(({ injected, pair }) =>
          pair.studyUid === member.pair.studyUid ? injected : null,
        );
        const other = members[furtherViewOf(ofStudy, at)] as Member | undefined;
        const files = [...member.pair.files, ...(other?.pair.files ?? [])];
        return other && files.length === 4
          ? [[withOptions(member.pair, plain, files), member]]
          : [];
      }),
    ),
  );
  return members;
}

async function injectedOf(
  task: FoundPair,
  outcome: Outcome,
  out: string,
  catalogue: Catalogue | null,
): Promise<Injected | null> {
  const file = path.join(out, task.name, CASE_FILE);
  const pipeline = new Pipeline();
  pipeline.catalogue = catalogue;
  collectGarbage();
  try {
    for (const run of task.runs) pipeline.addRun(await loadRun(run));
    if (!isDone(outcome) || !fs.existsSync(file))
      return await stumpIn(
        pipeline,
        createCase(
          '',
          task.runs.map((run) => run.description),
          true,
        ),
      );
    return await lookAt(pipeline, caseIn(readDataset(readBytes(file), file), file));
  } catch (error) {
    // Its own process has said why.
    if (isInputError(error)) return null;
    throw error;
  }
}

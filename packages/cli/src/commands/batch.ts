import { execFile, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { InputError, PRODUCT } from '@vessel3d/core/basics';
import { InvalidArgumentError, type Command } from 'commander';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';
import type { Messages } from '../io/messages';
import {
  keepOrientationOption,
  orientationArguments,
  orientationOption,
  type OrientationOptions,
} from '../io/orientation-options';
import { checkOutput, writeOutput } from '../io/output-folder';
import { beforeEnding } from '../io/signals';
import { surveyStudies, type FoundPair } from '../io/study-folder';
import { isDone, summaryCsv, writtenReport, type Outcome } from '../io/summary-table';

const SUMMARY = 'summary.csv';

interface Options extends OrientationOptions {
  out: string;
  jobs: number;
  list?: true;
  catalogue?: string;
}

export function addBatch(program: Command, messages: Messages): void {
  program
    .command('batch')
    .description('reconstruct every biplane pair in a folder of studies; a second call resumes')
    .argument('<folder>', 'with DICOM files in or below it')
    .requiredOption('--out <dir>', `for a folder a pair, and ${SUMMARY}`)
    .option('--jobs <count>', 'how many pairs at once', parseJobs, 1)
    .option(
      '--list',
      'run nothing: print a command for each pair that is not done, for a scheduler',
    )
    .addOption(orientationOption())
    .addOption(keepOrientationOption())
    .addOption(catalogueOption())
    .action((folder: string, options: Options) => batch(folder, options, messages));
}

function parseJobs(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 999.');
  return Number(text);
}

async function batch(folder: string, options: Options, messages: Messages): Promise<void> {
  const { out, jobs, list } = options;
  await checkOutput(out, [SUMMARY]);
  await readCatalogue(options.catalogue);
  const { pairs, leftOut } = await surveyStudies(folder);
  if (!pairs.length) {
    const first = leftOut.length ? ` (${leftOut[0].reason})` : '';
    throw new InputError(`${folder}: holds no biplane pair${first}`);
  }
  messages.accept();
  messages.warn(leftOut.map(({ reason }) => reason));
  const outcomes = new Map<FoundPair, Outcome>(
    pairs.map((pair) => [pair, { report: writtenReport(out, pair) }]),
  );
  const waiting = pairs.filter((pair) => !isDone(outcomes.get(pair)));
  if (list) {
    for (const pair of waiting)
      console.log(shellLine([process.execPath, ...argumentsFor(pair, options)]));
    return;
  }

  const summarise = (): Promise<void> =>
    writeOutput(out, { [SUMMARY]: summaryCsv(outcomes, leftOut) });
  const children = new Set<ChildProcess>();
  async function work(): Promise<void> {
    for (let pair = waiting.shift(); pair; pair = waiting.shift()) {
      messages.progress(
        `Reconstructing ${pair.files[0]} (${pairs.indexOf(pair) + 1} of ${pairs.length})`,
      );
      const outcome = await reconstructApart(pair, options, children);
      if (outcome.failure) messages.warn([outcome.failure]);
      outcomes.set(pair, outcome);
      await summarise();
    }
  }
  await summarise();
  const release = beforeEnding(() => {
    waiting.length = 0;
    return Promise.all([...children].map(stop));
  });
  await Promise.all(Array.from({ length: jobs }, work));
  release();

  const done = [...outcomes.values()].filter(isDone).length;
  const unread = leftOut.filter(({ isBad }) => isBad).length;
  const tally = `${done} of ${pairs.length} pairs are done${unread ? `, and ${unread} other runs or files cannot be used` : ''}; see ${path.join(out, SUMMARY)}`;
  if (done < pairs.length || unread) throw new InputError(tally);
  messages.progress(tally);
}

function stop(child: ChildProcess): Promise<unknown> {
  const ended = once(child, 'close');
  child.kill();
  return ended;
}

function argumentsFor({ name, files }: FoundPair, options: Options): string[] {
  const { out, catalogue } = options;
  return [
    process.argv[1],
    'reconstruct',
    '--out',
    path.resolve(out, name),
    ...(catalogue === undefined ? [] : ['--catalogue', path.resolve(catalogue)]),
    ...orientationArguments(options),
    ...files.map((file) => path.resolve(file)),
  ];
}

/** In a process of its own, so that not even a crash ends the batch. */
function reconstructApart(
  pair: FoundPair,
  options: Options,
  children: Set<ChildProcess>,
): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, argumentsFor(pair, options), (error, _, stderr) => {
      children.delete(child);
      const prefix = `${PRODUCT.name}: `;
      const cause = stderr
        .split('\n')
        .findLast((line) => line.startsWith(prefix))
        ?.slice(prefix.length);
      const ended = `${pair.files[0]}: its process ended with ${error?.signal ?? error?.code}`;
      resolve({
        report: writtenReport(options.out, pair),
        failure: error ? (cause ?? ended) : undefined,
      });
    });
    children.add(child);
  });
}

function shellLine(words: readonly string[]): string {
  const broken = words.find((word) => /[\r\n]/.test(word));
  if (broken)
    throw new InputError(`${broken}: has a line break in its name, so it cannot be listed`);
  return words.map((word) => `'${word.replaceAll("'", String.raw`'\''`)}'`).join(' ');
}

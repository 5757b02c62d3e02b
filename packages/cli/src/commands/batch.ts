import { execFile } from 'node:child_process';
import path from 'node:path';
import { InputError, PRODUCT } from '@vessel3d/core/basics';
import type { Report } from '@vessel3d/core/case';
import { InvalidArgumentError, type Command } from 'commander';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';
import type { Messages } from '../io/messages';
import { checkOutput, writeOutput } from '../io/output-folder';
import { surveyStudies, type FoundPair } from '../io/study-folder';
import { finishedReport, pairRow, summaryCsv } from '../io/summary-table';

const SUMMARY = 'summary.csv';

interface Options {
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
    .addOption(catalogueOption())
    .action((folder: string, options: Options) => batch(folder, options, messages));
}

function parseJobs(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 999.');
  return Number(text);
}

async function batch(folder: string, options: Options, messages: Messages): Promise<void> {
  const { out, jobs, list } = options;
  checkOutput(out, [SUMMARY]);
  await readCatalogue(options.catalogue);
  const { pairs, leftOut } = surveyStudies(folder);
  if (!pairs.length) {
    const first = leftOut.length ? ` (${leftOut[0].reason})` : '';
    throw new InputError(`${folder}: holds no biplane pair${first}`);
  }
  messages.accept();
  messages.warn(leftOut.map(({ reason }) => reason));
  const outcomes = new Map<FoundPair, Report | string | undefined>(
    pairs.map((pair) => [pair, finishedReport(out, pair) ?? undefined]),
  );
  const waiting = pairs.filter((pair) => !outcomes.get(pair));
  if (list) {
    for (const pair of waiting)
      console.log(shellLine([process.execPath, ...argumentsFor(pair, options)]));
    return;
  }

  function summarise(): void {
    const rows = pairs.map((pair) => pairRow(pair, outcomes.get(pair)));
    writeOutput(out, { [SUMMARY]: summaryCsv(rows, leftOut) });
  }
  async function work(): Promise<void> {
    for (let pair = waiting.shift(); pair; pair = waiting.shift()) {
      messages.progress(
        `Reconstructing ${pair.files[0]} (${pairs.indexOf(pair) + 1} of ${pairs.length})`,
      );
      const outcome = await reconstructApart(pair, options);
      if (typeof outcome === 'string') messages.warn([outcome]);
      outcomes.set(pair, outcome);
      summarise();
    }
  }
  summarise();
  await Promise.all(Array.from({ length: jobs }, work));
  const done = [...outcomes.values()].filter((outcome) => typeof outcome === 'object').length;
  messages.progress(`${done} of ${pairs.length} pairs are done; see ${path.join(out, SUMMARY)}`);
}

function argumentsFor({ name, files }: FoundPair, { out, catalogue }: Options): string[] {
  return [
    process.argv[1],
    'reconstruct',
    '--out',
    path.resolve(out, name),
    ...(catalogue === undefined ? [] : ['--catalogue', path.resolve(catalogue)]),
    ...files.map((file) => path.resolve(file)),
  ];
}

/** In a process of its own, so that not even a crash ends the batch. Gives the cause of a failure. */
function reconstructApart(pair: FoundPair, options: Options): Promise<Report | string> {
  return new Promise((resolve) => {
    execFile(process.execPath, argumentsFor(pair, options), (error, _, stderr) => {
      const prefix = `${PRODUCT.name}: `;
      const cause = stderr
        .split('\n')
        .findLast((line) => line.startsWith(prefix))
        ?.slice(prefix.length);
      const ended = `${pair.files[0]}: its process ended with ${error?.signal ?? error?.code}`;
      resolve(finishedReport(options.out, pair) ?? cause ?? ended);
    });
  });
}

function shellLine(words: readonly string[]): string {
  const broken = words.find((word) => /[\r\n]/.test(word));
  if (broken)
    throw new InputError(`${broken}: has a line break in its name, so it cannot be listed`);
  return words.map((word) => `'${word.replaceAll("'", String.raw`'\''`)}'`).join(' ');
}

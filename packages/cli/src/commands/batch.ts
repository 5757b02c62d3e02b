import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import type { Command, Option } from 'commander';
import { catalogueOption, readCatalogue } from '../io/catalogue-file';
import { measurementsCsv, qualityHtml } from '../io/cohort-files';
import { onFile } from '../io/files';
import { readManifest } from '../io/manifest';
import type { Messages } from '../io/messages';
import { keepOrientationOption, orientationOption } from '../io/orientation-options';
import { checkOutput, writeOutput } from '../io/output-folder';
import { surveyStudies, type Survey, type Task } from '../io/study-folder';
import { isDone, summaryCsv, writtenReport } from '../io/summary-table';
import { argumentsFor, jobsOption, runTasks, type TaskOptions } from '../io/tasks';

const FILES = { summary: 'summary.csv', measurements: 'measurements.csv', quality: 'quality.html' };

const MANIFEST_HELP = `
A manifest is a CSV file with a row for each reconstruction. Its columns are "subject", "files"
(or "file 1", "file 2", ...), and any option of "reconstruct". Paths start from its folder:

  subject,files,assume-biplane,lateral-faces
  S01,s01/frontal.dcm;s01/lateral.dcm,yes,left
  S02,s02,,`;

interface Options extends TaskOptions {
  list?: true;
}

export function addBatch(program: Command, messages: Messages): void {
  const ofReconstruct = (): readonly Option[] =>
    program.commands.find((command) => command.name() === 'reconstruct')?.options ?? [];
  program
    .command('batch')
    .description('reconstruct every biplane pair of a folder or a manifest; a second call resumes')
    .argument('<folder-or-manifest>', 'with DICOM files in or below it, or a CSV file (see below)')
    .requiredOption('--out <dir>', `for a folder a pair, and ${Object.values(FILES).join(', ')}`)
    .addOption(jobsOption())
    .option(
      '--list',
      'run nothing: print a command for each pair that is not done, for a scheduler',
    )
    .addOption(orientationOption())
    .addOption(keepOrientationOption())
    .addOption(catalogueOption())
    .addHelpText('after', MANIFEST_HELP)
    .action(async (place: string, options: Options) => {
      await checkOutput(options.out, Object.values(FILES));
      await readCatalogue(options.catalogue);
      const isFolder = onFile(place, 'read', () => fs.statSync(place)).isDirectory();
      const survey = isFolder ? await surveyStudies(place) : readManifest(place, ofReconstruct());
      await batch(place, survey, options, messages);
    });
}

async function batch(
  place: string,
  { pairs, leftOut }: Survey<Task>,
  options: Options,
  messages: Messages,
): Promise<void> {
  const { out } = options;
  if (!pairs.length) {
    const first = leftOut.length ? ` (${leftOut[0].reason})` : '';
    throw new InputError(`${place}: holds no biplane pair${first}`);
  }
  messages.accept();
  messages.warn(leftOut.map(({ reason }) => reason));
  if (options.list) {
    for (const pair of pairs.filter((one) => !isDone({ report: writtenReport(out, one) }))) {
      messages.progress(`${pair.name}: ${pair.label}`);
      console.log(shellLine([process.execPath, ...argumentsFor(pair, options)]));
    }
    return;
  }

  const outcomes = await runTasks(pairs, options, messages, (sofar) =>
    writeOutput(out, { [FILES.summary]: summaryCsv(sofar, leftOut) }),
  );
  await writeOutput(out, {
    [FILES.measurements]: measurementsCsv(out, outcomes),
    [FILES.quality]: qualityHtml(out, outcomes, leftOut),
  });
  const done = [...outcomes.values()].filter(isDone).length;
  const unread = leftOut.filter(({ isBad }) => isBad).length;
  const tally = `${done} of ${pairs.length} pairs are done${unread ? `, and ${unread} other runs or files cannot be used` : ''}; see ${path.join(out, FILES.summary)}`;
  if (done < pairs.length || unread) throw new InputError(tally);
  messages.progress(tally);
}

function shellLine(words: readonly string[]): string {
  const broken = words.find((word) => /[\r\n]/.test(word));
  if (broken)
    throw new InputError(`${broken}: has a line break in its name, so it cannot be listed`);
  return words.map((word) => `'${word.replaceAll("'", String.raw`'\''`)}'`).join(' ');
}

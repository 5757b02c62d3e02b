import { existsSync } from 'node:fs';
import { InputError } from '@vessel3d/core/basics';
import {
  defaultCatalogue,
  EMPTY_CATALOGUE,
  formatCatalogue,
  learnTree,
  summariseLesson,
} from '@vessel3d/core/catalogue';
import { parseSwc } from '@vessel3d/core/vessel';
import type { Command } from 'commander';
import { readCatalogue } from '../io/catalogue-file';
import { readText } from '../io/files';
import type { Messages } from '../io/messages';
import { checkFile, writeFile } from '../io/output-folder';

interface Options {
  into: string;
  empty?: true;
}

export function addCatalogue(program: Command, messages: Messages): void {
  program
    .command('catalogue')
    .description("keep a site's own catalogue of anatomy")
    .command('learn')
    .description('add trees to a catalogue')
    .argument(
      '<tree...>',
      'SWC files in LPS mm, each of one side, with types 1 to 4 as "label" gives them',
    )
    .requiredOption('--into <file>', 'the catalogue; a new one starts as a copy of the default')
    .option('--empty', 'start a new catalogue from nothing')
    .action((files: string[], options: Options) => learn(files, options, messages));
}

/** Nothing is written unless every tree can be learnt. */
async function learn(files: string[], { into, empty }: Options, messages: Messages): Promise<void> {
  await checkFile(into, '--into');
  const exists = existsSync(into);
  if (exists && empty)
    throw new InputError(`${into}: exists, and --empty would discard what it has learnt`);
  const trees = files.map((file) => parseSwc(readText(file), file));
  let catalogue = empty ? EMPTY_CATALOGUE : await readCatalogue(exists ? into : undefined);
  // Every catalogue shares the default one's frame, so a tree can be placed whatever has been learnt.
  const guide = await defaultCatalogue();
  const lines = trees.map((tree, at) => {
    const lesson = learnTree(catalogue, tree, files[at], guide);
    catalogue = lesson.catalogue;
    const { isKnown, lengthMm, newMm } = summariseLesson(lesson);
    return isKnown
      ? `${files[at]}: is known already`
      : `${files[at]}: learnt ${lengthMm.toFixed(0)} mm, of which ${newMm.toFixed(0)} mm in new fragments`;
  });
  await writeFile(into, formatCatalogue(catalogue));
  messages.accept();
  console.log([...lines, `${into}: holds ${catalogue.rows.length} tree(s)`].join('\n'));
}

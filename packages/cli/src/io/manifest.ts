import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import type { Option } from 'commander';
import Papa from 'papaparse';
import { onFile, readText } from './files';
import { filesBelow } from './run-files';
import { digestOf, unlessBad, type Source, type Survey, type Task } from './study-folder';

type Column = 'subject' | 'files' | 'notes' | Option;

const PATH_OPTIONS = ['--annotation', '--geometry', '--scan', '--catalogue'];
const ANSWERS = { yes: /^(yes|y|true|1|x)$/i, no: /^(no|n|false|0)$/i };
const CODE_LETTERS = 40;

/** A row whose files cannot be read is left out. Any other fault refuses the manifest, before anything is run. */
export function readManifest(file: string, options: readonly Option[]): Survey<Task> {
  // Excel's own way to name the separator.
  const text = readText(file)
    .replace(/\r\n?/g, '\n')
    .replace(/^"?sep=.*\n/i, '');
  const { data, errors } = Papa.parse<string[]>(text, { skipEmptyLines: 'greedy' });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) throw new InputError(`${file}: row ${(broken.row ?? 0) + 1} has an unclosed quote`);
  const [titles = [], ...rows] = data.map((row) => row.map((cell) => cell.trim()));
  const columns = titles.map((title) => columnOf(title, options, file));
  for (const needed of ['subject', 'files'] as const)
    if (!columns.includes(needed)) throw new InputError(`${file}: has no column "${needed}"`);
  if (!rows.length) throw new InputError(`${file}: has no row below its titles`);

  const pathOf = (cell: string): string =>
    path.resolve(path.dirname(file), cell.replaceAll('\\', '/'));
  const survey: Survey<Task> = { pairs: [], leftOut: [] };
  rows.forEach((cells, at) => {
    const label = `${file}, row ${at + 2}`;
    const stray = cells.find((cell, column) => cell && !columns[column]);
    if (stray) throw new InputError(`${label}: "${stray}" stands under no title`);
    const under = (column: Column): string[] =>
      cells.filter((cell, place) => cell && columns[place] === column);
    const [subject] = under('subject');
    const files = under('files')
      .flatMap((cell) => cell.split(/\s*[;\n]\s*/))
      .filter(Boolean)
      .map(pathOf);
    if (!subject || !files.length)
      throw new InputError(`${label}: has no ${subject ? 'files' : 'subject'}`);
    const words = options.flatMap((option) =>
      under(option).flatMap((cell) => wordsFor(option, cell, label, pathOf)),
    );
    for (const task of unlessBad(sourceOf(subject, [...files, ...pathsIn(words)]), survey, () => [
      taskOf(subject, files, words),
    ]))
      if (survey.pairs.every(({ name }) => name !== task.name)) survey.pairs.push(task);
  });
  return survey;
}

function columnOf(title: string, options: readonly Option[], file: string): Column | null {
  const name = title
    .toLowerCase()
    .replace(/^[-=']+/, '')
    .replace(/[\s_]+/g, '-');
  if (!name) return null;
  if (/^(subject|code|subject-code)$/.test(name)) return 'subject';
  if (/^files?(-?\w)?$/.test(name)) return 'files';
  if (/^(notes?|comments?|remarks?)$/.test(name)) return 'notes';
  const option = options.find(({ long }) => long === `--${name}` && name !== 'out');
  if (option) return option;
  throw new InputError(
    `${file}: the column "${title}" is not "subject", "files", "notes" or an option of reconstruct`,
  );
}

function wordsFor(
  { long = '', required, argChoices }: Option,
  cell: string,
  label: string,
  pathOf: (cell: string) => string,
): string[] {
  const refuse = (allowed: string): never => {
    throw new InputError(`${label}: ${long.slice(2)} is "${cell}"; write ${allowed}`);
  };
  if (!required)
    return ANSWERS.yes.test(cell) ? [long] : ANSWERS.no.test(cell) ? [] : refuse('yes or no');
  if (!argChoices) return [`${long}=${PATH_OPTIONS.includes(long) ? pathOf(cell) : cell}`];
  const choice = argChoices.find((one) => one.toLowerCase() === cell.toLowerCase());
  return [`${long}=${choice ?? refuse(argChoices.join(' or '))}`];
}

const isPath = (word: string): boolean => PATH_OPTIONS.includes(word.split('=')[0]);
const pathsIn = (words: readonly string[]): string[] =>
  words.filter(isPath).map((word) => word.slice(word.indexOf('=') + 1));

function sourceOf(subject: string, files: string[]): Source & { subject: string } {
  return { files, subject, studyUid: null, runNames: files.map((_, at) => `File ${at + 1}`) };
}

/** Its name changes with the row's files and options, so that a mended row is run again. */
function taskOf(subject: string, places: string[], options: string[]): Task {
  const given = [...places, ...pathsIn(options)];
  const files = given.flatMap((place) =>
    onFile(place, 'read', () => fs.statSync(place)).isDirectory() ? filesBelow(place) : place,
  );
  const code = subject.replace(/[^\p{L}\d]+/gu, '_').slice(0, CODE_LETTERS);
  const name = `${code}-${digestOf(files, [subject, ...options.filter((word) => !isPath(word))])}`;
  return {
    ...sourceOf(subject, [...new Set([...given, ...files])]),
    name,
    label: subject,
    places,
    options,
  };
}

import { createView } from '@vessel3d/core/geometry';
import { createPhantom, nidusMarks, PHANTOM_CASES, type PhantomCase } from '@vessel3d/core/phantom';
import { formatSwc } from '@vessel3d/core/tree';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { formatCircle } from '../io/nidus-option';
import { checkOutput, writeOutput } from '../io/output-folder';

const FILES = { frontal: 'plane-a.dcm', lateral: 'plane-b.dcm', truth: 'truth.swc' };
const FILE_LIST = Object.values(FILES).join(', ');
const MALFORMATION_FILE = 'malformation.json';

interface Options {
  out: string;
  case: PhantomCase;
  seed: number;
}

export function addPhantom(program: Command, messages: Messages): void {
  program
    .command('phantom')
    .description('simulate a biplane pair whose vessels are known')
    .requiredOption('--out <dir>', `for ${FILE_LIST}`)
    .addOption(
      new Option('--case <name>', 'which vessels').choices(PHANTOM_CASES).default(PHANTOM_CASES[0]),
    )
    .option('--seed <number>', 'varies the vessels and the noise', parseSeed, 1)
    .action((options: Options) => writePhantom(options, messages));
}

function parseSeed(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of up to nine digits.');
}

function writePhantom({ case: name, out, seed }: Options, messages: Messages): void {
  checkOutput(out, [...Object.values(FILES), MALFORMATION_FILE]);
  messages.accept();
  messages.progress(`Simulating the ${name} phantom`);
  const { tree, runs, malformation } = createPhantom(name, { seed });
  const [frontal, lateral] = writePhantomRuns(runs, {
    patientName: `Phantom^${name}`,
    patientId: `PHANTOM-${name.toUpperCase()}`,
    description: `Simulated biplane DSA: ${name}`,
  });
  writeOutput(out, {
    [FILES.frontal]: frontal.bytes,
    [FILES.lateral]: lateral.bytes,
    [FILES.truth]: formatSwc(tree),
    ...(malformation && { [MALFORMATION_FILE]: toJson(malformation) }),
  });
  messages.progress(`Wrote ${FILE_LIST} to ${out}`);
  if (!malformation) return;
  const views = runs.map((run) => createView(run.geometry, run));
  const marks = nidusMarks(malformation.nidus, views).map(
    (mark) => `--nidus ${formatCircle(mark)}`,
  );
  messages.progress(`${MALFORMATION_FILE} names its vessels. Mark it with: ${marks.join(' ')}`);
}

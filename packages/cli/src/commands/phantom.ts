import { createView } from '@vessel3d/core/geometry';
import {
  createPhantom,
  createRoll,
  createScan,
  nidusMarks,
  PHANTOM_CASES,
  type PhantomCase,
} from '@vessel3d/core/phantom';
import { formatSwc } from '@vessel3d/core/vessel';
import { writePhantomRuns, writePhantomScan } from '@vessel3d/dicom/write';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { formatCircle } from '../io/nidus-option';
import { checkOutput, writeOutput } from '../io/output-folder';

const FILES = { frontal: 'plane-a.dcm', lateral: 'plane-b.dcm', truth: 'truth.swc' };
const FILE_LIST = Object.values(FILES).join(', ');
const ROLL_FILE = 'roll.dcm';
const SCAN_FOLDER = 'scan';
const MALFORMATION_FILE = 'malformation.json';

interface Options {
  out: string;
  case: PhantomCase | 'roll';
  seed: number;
  scan?: true;
}

export function addPhantom(program: Command, messages: Messages): void {
  program
    .command('phantom')
    .description('simulate a biplane pair, or a roll of one C-arm, whose vessels are known')
    .requiredOption('--out <dir>', `for ${FILE_LIST}; a roll has ${ROLL_FILE} for the planes`)
    .addOption(
      new Option('--case <name>', 'which vessels')
        .choices([...PHANTOM_CASES, 'roll'])
        .default(PHANTOM_CASES[0]),
    )
    .option('--seed <number>', 'varies the vessels and the noise', parseSeed, 1)
    .option('--scan', `also an MRA of the vessels, in ${SCAN_FOLDER}/`)
    .action((options: Options) => writePhantom(options, messages));
}

function parseSeed(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of up to nine digits.');
}

async function writePhantom(
  { case: name, out, seed, scan }: Options,
  messages: Messages,
): Promise<void> {
  if (name === 'roll') return writeRoll(out, seed, messages);
  await checkOutput(out, [...Object.values(FILES), MALFORMATION_FILE]);
  messages.accept();
  messages.progress(`Simulating the ${name} phantom`);
  const { tree, runs, malformation } = createPhantom(name, { seed });
  const about = {
    patientName: `Phantom^${name}`,
    patientId: `PHANTOM-${name.toUpperCase()}`,
    description: `Simulated biplane DSA: ${name}`,
  };
  const [frontal, lateral] = writePhantomRuns(runs, about);
  const slices = scan
    ? writePhantomScan(createScan([tree]), { ...about, description: `Simulated MRA: ${name}` })
    : [];
  await writeOutput(out, {
    ...Object.fromEntries(
      slices.map(({ fileName, bytes }) => [`${SCAN_FOLDER}/${fileName}`, bytes]),
    ),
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

async function writeRoll(out: string, seed: number, messages: Messages): Promise<void> {
  await checkOutput(out, [ROLL_FILE, FILES.truth]);
  messages.accept();
  messages.progress('Simulating a roll over a catheter');
  const { tree, runs } = createRoll({ seed });
  const [roll] = writePhantomRuns(runs, {
    patientName: 'Phantom^roll',
    patientId: 'PHANTOM-ROLL',
    description: 'Simulated roll of one C-arm',
  });
  await writeOutput(out, { [ROLL_FILE]: roll.bytes, [FILES.truth]: formatSwc(tree) });
  messages.progress(`Wrote ${ROLL_FILE}, ${FILES.truth} to ${out}`);
}

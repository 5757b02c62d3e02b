import { createPhantom, createRoll, PHANTOM_CASES, type PhantomCase } from '@vessel3d/core/phantom';
import { formatSwc } from '@vessel3d/core/tree';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { Option, type Command } from 'commander';
import type { Messages } from '../io/messages';
import { checkOutput, writeOutput } from '../io/output-folder';

const FILES = { frontal: 'plane-a.dcm', lateral: 'plane-b.dcm', truth: 'truth.swc' };
const FILE_LIST = Object.values(FILES).join(', ');
const ROLL_FILE = 'roll.dcm';

export function addPhantom(program: Command, messages: Messages): void {
  program
    .command('phantom')
    .description('simulate a biplane pair, or a roll of one C-arm, whose vessels are known')
    .requiredOption('--out <dir>', `for ${FILE_LIST}; a roll has ${ROLL_FILE} for the planes`)
    .addOption(
      new Option('--case <name>', 'which vessels').choices([...PHANTOM_CASES, 'roll']).default(PHANTOM_CASES[0]),
    )
    .action((options: { out: string; case: PhantomCase | 'roll' }) => {
      if (options.case === 'roll') writeRoll(options.out, messages);
      else writePhantom(options.case, options.out, messages);
    });
}

function writePhantom(name: PhantomCase, out: string, messages: Messages): void {
  checkOutput(out, Object.values(FILES));
  messages.accept();
  messages.progress(`Simulating the ${name} phantom`);
  const { tree, runs } = createPhantom(name);
  const [frontal, lateral] = writePhantomRuns(runs, {
    patientName: `Phantom^${name}`,
    patientId: `PHANTOM-${name.toUpperCase()}`,
    description: `Simulated biplane DSA: ${name}`,
  });
  writeOutput(out, {
    [FILES.frontal]: frontal.bytes,
    [FILES.lateral]: lateral.bytes,
    [FILES.truth]: formatSwc(tree),
  });
  messages.progress(`Wrote ${FILE_LIST} to ${out}`);
}

function writeRoll(out: string, messages: Messages): void {
  checkOutput(out, [ROLL_FILE, FILES.truth]);
  messages.accept();
  messages.progress('Simulating a roll over a catheter');
  const { tree, runs } = createRoll();
  const [roll] = writePhantomRuns(runs, {
    patientName: 'Phantom^roll',
    patientId: 'PHANTOM-ROLL',
    description: 'Simulated roll of one C-arm',
  });
  writeOutput(out, { [ROLL_FILE]: roll.bytes, [FILES.truth]: formatSwc(tree) });
  messages.progress(`Wrote ${ROLL_FILE}, ${FILES.truth} to ${out}`);
}

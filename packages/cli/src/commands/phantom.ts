import { createPhantom, PHANTOM_CASES, type PhantomCase } from '@vessel3d/core/phantom';
import { formatSwc } from '@vessel3d/core/tree';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { Option, type Command } from 'commander';
import type { Messages } from '../io/messages';
import { checkOutput, writeOutput } from '../io/output-folder';

const FILES = { frontal: 'plane-a.dcm', lateral: 'plane-b.dcm', truth: 'truth.swc' };
const FILE_LIST = Object.values(FILES).join(', ');

export function addPhantom(program: Command, messages: Messages): void {
  program
    .command('phantom')
    .description('simulate a biplane pair whose vessels are known')
    .requiredOption('--out <dir>', `for ${FILE_LIST}`)
    .addOption(
      new Option('--case <name>', 'which vessels').choices(PHANTOM_CASES).default(PHANTOM_CASES[0]),
    )
    .action((options: { out: string; case: PhantomCase }) => {
      writePhantom(options.case, options.out, messages);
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

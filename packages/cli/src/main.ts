import { isInputError, messageOf, PRODUCT } from '@vessel3d/core/basics';
import { Command, CommanderError } from 'commander';
import { addAnnotate } from './commands/annotate';
import { addBatch } from './commands/batch';
import { addCatalogue } from './commands/catalogue';
import { addInspect } from './commands/inspect';
import { addInstall } from './commands/install';
import { addLabel } from './commands/label';
import { addPhantom } from './commands/phantom';
import { addReconstruct } from './commands/reconstruct';
import { addStudy } from './commands/study';
import { addWatch } from './commands/watch';
import { Messages } from './io/messages';

const EXIT = { done: 0, ourFault: 1, badInput: 2 };

const messages = new Messages(process.stderr);
const program = new Command(PRODUCT.name)
  .description('Vessels in 3D from biplane DSA files. For research, not for diagnosis.')
  .version(PRODUCT.version)
  .exitOverride()
  .configureOutput({ outputError: (text) => messages.fail(text.replace(/^error: /, '')) });
for (const add of [
  addInspect,
  addAnnotate,
  addReconstruct,
  addStudy,
  addBatch,
  addWatch,
  addLabel,
  addCatalogue,
  addPhantom,
  addInstall,
])
  add(program, messages);

// A reader that stops early, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode ? EXIT.badInput : EXIT.done;
  if (isInputError(error)) {
    messages.fail(error.message);
    return EXIT.badInput;
  }
  messages.fail(`internal error: ${messageOf(error)}`);
  return EXIT.ourFault;
}

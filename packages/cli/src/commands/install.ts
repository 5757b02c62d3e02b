import { InputError, messageOf } from '@vessel3d/core/basics';
import type { Command } from 'commander';
import { cpSync, existsSync, realpathSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Messages } from '../io/messages';

const FOLDER = 'vessel3d';
const CONFIG = 'app-config.js';

/** With the plugin's address in `extensions` instead, a missing file would blank the whole viewer. */
const CONFIG_LINES = `// vessel3d. If its files are missing, the rest of the viewer still works.
window.config = ((site) =>
  async function (...options) {
    const config = typeof site === 'function' ? await site(...options) : site;
    try {
      const { default: vessel3d } = await import('./vessel3d/index.js');
      config.extensions = [...(config.extensions ?? []), ...vessel3d.extensions];
      config.modes = [...(config.modes ?? []), ...vessel3d.modes];
    } catch (error) {
      console.error('vessel3d could not be loaded', error);
    }
    return { ...config, routerBasename: config.routerBasename ?? window.PUBLIC_URL ?? '/' };
  })(window.config);
`;

export function addInstall(program: Command, messages: Messages): void {
  program
    .command('install')
    .description('put the plugin into a prebuilt OHIF, and print the lines for its configuration')
    .argument('<ohif-dir>', `the folder with OHIF's index.html and ${CONFIG}`)
    .action((ohif: string) => {
      const missing = ['index.html', CONFIG].find((name) => !existsSync(path.join(ohif, name)));
      if (missing) throw new InputError(`${ohif}: has no ${missing}, so it is not a prebuilt OHIF`);
      replaceFolder(path.join(ohif, FOLDER));
      messages.accept();
      messages.progress(
        `Installed. Unless it has them, add these lines to the end of ${path.join(ohif, CONFIG)}:`,
      );
      process.stdout.write(`\n${CONFIG_LINES}`);
    });
}

/** The former plugin goes only once the new one is complete. */
function replaceFolder(target: string): void {
  const plugin = path.join(realpathSync(process.argv[1]), '../../plugin');
  if (existsSync(target) && !existsSync(path.join(target, 'index.js')))
    throw new InputError(`${target}: is not an earlier copy of the plugin; move it away first`);
  const unfinished = `${target}.unfinished`;
  try {
    cpSync(plugin, unfinished, { recursive: true });
    rmSync(target, { recursive: true, force: true });
    renameSync(unfinished, target);
  } catch (error) {
    rmSync(unfinished, { recursive: true, force: true });
    throw new InputError(`${target}: cannot be written (${messageOf(error)})`);
  }
}

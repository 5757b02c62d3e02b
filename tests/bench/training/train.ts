import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { RUNNER } from '../support/flow-results';

/** In this order, and each in a process of its own: the flow's cases are traced with the detector's new weights. */
const SCRIPTS = { detector: 'train-mask', catalogue: 'build-catalogue', flow: 'train-flow' };

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
  },
});
const { data, seed, only } = values;
if (!data || !/^\d+$/.test(seed) || (only && !(only in SCRIPTS))) {
  const names = Object.keys(SCRIPTS).join('|');
  console.error(`Usage: npm run train -- --data FOLDER [--seed N] [--only ${names}]`);
  process.exit(2);
}
for (const [name, script] of Object.entries(SCRIPTS)) {
  if (only && only !== name) continue;
  const file = fileURLToPath(new URL(`./${script}.ts`, import.meta.url));
  const folder = resolve(process.env.INIT_CWD ?? '.', data);
  execFileSync(process.execPath, [RUNNER, file, folder, seed], { stdio: 'inherit' });
}

// Gives the packages that ship the built plugin their copy of it.
import { cpSync, rmSync } from 'node:fs';

const at = (path) => new URL(`../${path}`, import.meta.url);

for (const folder of ['packages/cli/plugin', 'extensions/dsa/public/vessel3d']) {
  rmSync(at(folder), { recursive: true, force: true });
  cpSync(at('dist/vessel3d'), at(folder), { recursive: true });
}

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CACHE, PYTHON } from '../support/data';

const SCRIPT = fileURLToPath(new URL('./real-look.py', import.meta.url));

/** A copy of a simulated case that looks like an archive's export, over two of DIAS's training runs. */
export function withRealLook(folder: string, data: string, seed: number): string {
  const hash = createHash('sha256').update(readFileSync(SCRIPT)).update(`${folder} ${seed}`);
  const out = join(CACHE, `real-look-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(out)) return out;
  const runs = join(data, 'data/dias/training');
  const files = readdirSync(runs).filter((file) => file.endsWith('.dcm'));
  const backgrounds = [0, 1].map((plane) => join(runs, files[(2 * seed + plane) % files.length]));
  execFileSync(PYTHON, ['-B', SCRIPT, folder, `${out}.unfinished`, String(seed), ...backgrounds]);
  renameSync(`${out}.unfinished`, out);
  return out;
}

import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { planeFiles } from '../support/flow-reference';
import { RESULTS } from '../support/flow-results';

export const COMMAND = fileURLToPath(
  new URL('../../../packages/cli/bin/vessel3d.js', import.meta.url),
);
/** Makes the process say how much memory it has held, with all its threads. Its `maxRSS` would count its parent's. */
const TELL_PEAK = `data:text/javascript,import{isMainThread}from'node:worker_threads';import{readFileSync}from'node:fs';if(isMainThread)process.on('exit',()=>console.log(parseInt(readFileSync('/proc/self/status','utf8').split('VmHWM:')[1])))`;

export interface Cost {
  wallS: number;
  megabytes: number;
  swcFile: string;
}

/** The built `vessel3d reconstruct`, from a case's files to all outputs. */
export async function costOfCommand(
  folder: string,
  onlyCore?: number,
  options: readonly string[] = [],
): Promise<Cost> {
  const out = join(RESULTS, `command-${onlyCore ?? 'all'}`);
  const line = [
    process.execPath,
    '--import',
    TELL_PEAK,
    COMMAND,
    'reconstruct',
    ...planeFiles(folder),
    '--out',
    out,
    ...options,
  ];
  const [program, ...words] =
    onlyCore === undefined ? line : ['taskset', '--cpu-list', `${onlyCore}`, ...line];
  const startedMs = performance.now();
  const kibibytes = Number((await promisify(execFile)(program, words)).stdout);
  const wallS = (performance.now() - startedMs) / 1000;
  return { wallS, megabytes: (1024 * kibibytes) / 1e6, swcFile: join(out, 'tree.swc') };
}

export async function megabytesToInspect(folder: string): Promise<number> {
  const words = ['--import', TELL_PEAK, COMMAND, 'inspect', ...planeFiles(folder)];
  const { stdout } = await promisify(execFile)(process.execPath, words);
  return (1024 * Number(stdout.trim().split('\n').at(-1))) / 1e6;
}

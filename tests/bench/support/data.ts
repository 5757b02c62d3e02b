import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  mkdirSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatSwc, parseSwc, type VesselTree } from '@vessel3d/core/vessel';

export const CACHE = fileURLToPath(new URL('../../../.cache/bench', import.meta.url));
/** The simulators, scorers and the sketch, which share no code with the product. */
export const REFERENCE = fileURLToPath(new URL('../../reference', import.meta.url));
// Every script that is started finds them as modules too.
process.env.PYTHONPATH = REFERENCE;
/** Debian's, since the simulator needs its python3-scipy and python3-pydicom. */
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

export const SIDES = ['left', 'right'] as const;

export const readTree = (file: string): VesselTree => parseSwc(readFileSync(file, 'utf8'), file);

export const bravaSubjects = (data: string): string[] =>
  readdirSync(join(data, 'data/brava')).sort();

export const bravaFile = (data: string, subject: string, side: string, artery: string): string =>
  join(data, 'data/brava', subject, `${side}-${artery}.swc`);

/** A file with the same tree, its radii times a factor. */
export function withCalibre(treeFile: string, factor: number): string {
  const nodes = readTree(treeFile).nodes.map((node) => ({
    ...node,
    radiusMm: factor * node.radiusMm,
  }));
  const file = join(CACHE, 'calibre.swc');
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(file, formatSwc({ nodes }));
  return file;
}

/** The folder with the reference simulator's plane-a.dcm, plane-b.dcm and truth.swc for a tree, or for a lumen as NIfTI. */
export function simulate(
  treeFile: string,
  preset: string,
  options: readonly string[] = [],
): string {
  const simulator = join(REFERENCE, `simulate_${treeFile.endsWith('.swc') ? 'dsa' : 'lumen'}.py`);
  const hash = createHash('sha256').update(readFileSync(simulator)).update(readFileSync(treeFile));
  hash.update(options.join(' '));
  return madeOnce(`${preset}-${hash.digest('hex').slice(0, 12)}`, (out) =>
    execFileSync(PYTHON, ['-B', simulator, treeFile, out, '--preset', preset, ...options]),
  );
}

/** The cache's folder of this name. */
export function madeOnce(name: string, make: (folder: string) => void): string {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  // An interrupted run must not leave a folder that looks complete.
  const unfinished = `${folder}.unfinished`;
  make(unfinished);
  renameSync(unfinished, folder);
  return folder;
}

import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import { onFile } from './files';

/** Contents by their path within the output folder. */
export type OutputFiles = Record<string, Uint8Array | string>;

const STAGING_PREFIX = '.vessel3d-';

/** Fails now, and not after the work, if these files could not be written. Leaves nothing behind. */
export function checkOutput(folder: string, names: readonly string[]): void {
  if (!folder) throw new InputError('--out: is empty; name a folder');
  for (const name of names) {
    const target = path.join(folder, name);
    const parent = nearestExisting(path.dirname(target));
    if (!isFolder(parent)) {
      throw new InputError(`${target}: cannot be written (${parent} is not a folder)`);
    }
    if (isFolder(target)) throw new InputError(`${target}: cannot be written (it is a folder)`);
    // Permissions do not tell of a read-only disk, so try.
    onFile(target, 'written', () => fs.rmdirSync(makeStaging(parent)));
  }
}

/** Every file is complete on disk before any of them replaces an earlier result. */
export function writeOutput(folder: string, files: OutputFiles): void {
  const entries = Object.entries(files);
  onFile(folder, 'written', () => {
    const staging = makeStaging(nearestExisting(folder));
    try {
      const staged = (index: number): string => path.join(staging, String(index));
      entries.forEach(([, content], index) => fs.writeFileSync(staged(index), content));
      for (const [name] of entries) {
        fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      }
      entries.forEach(([name], index) => fs.renameSync(staged(index), path.join(folder, name)));
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  });
}

function makeStaging(parent: string): string {
  return fs.mkdtempSync(path.join(parent, STAGING_PREFIX));
}

function nearestExisting(place: string): string {
  const parent = path.dirname(place);
  return parent === place || fs.existsSync(place) ? place : nearestExisting(parent);
}

function isFolder(place: string): boolean {
  return fs.existsSync(place) && fs.statSync(place).isDirectory();
}

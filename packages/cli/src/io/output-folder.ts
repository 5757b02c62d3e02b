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
    // Permissions do not tell of a read-only disk or of a name that is too long, so try.
    withStaging(target, parent, (staging) => {
      fs.mkdirSync(path.join(staging, path.relative(parent, target)), { recursive: true });
    });
  }
}

/** Takes files one by one, so that none need stay in memory. All are complete on disk before any replaces an earlier result. */
export class StagedOutput {
  readonly names: string[] = [];
  private readonly staging: string;

  constructor(private readonly folder: string) {
    const parent = nearestExisting(path.normalize(folder));
    this.staging = onFile(folder, 'written', () =>
      fs.mkdtempSync(path.join(parent, STAGING_PREFIX)),
    );
  }

  add(name: string, content: OutputFiles[string]): void {
    const staged = path.join(this.staging, String(this.names.push(name) - 1));
    onFile(this.folder, 'written', () => fs.writeFileSync(staged, content));
  }

  commit(): void {
    const targets = this.names.map((name) => path.join(this.folder, name));
    onFile(this.folder, 'written', () => {
      for (const target of targets) fs.mkdirSync(path.dirname(target), { recursive: true });
      targets.forEach((target, index) =>
        fs.renameSync(path.join(this.staging, String(index)), target),
      );
    });
  }

  /** Call it whether or not they were committed. */
  close(): void {
    fs.rmSync(this.staging, { recursive: true, force: true });
  }
}

export function writeOutput(folder: string, files: OutputFiles): void {
  const output = new StagedOutput(folder);
  try {
    for (const [name, content] of Object.entries(files)) output.add(name, content);
    output.commit();
  } finally {
    output.close();
  }
}

/** For a command whose result is one file. */
export function checkFile(file: string, option: string): void {
  if (!file) throw new InputError(`${option}: is empty; name a file`);
  checkOutput(path.dirname(file), [path.basename(file)]);
}

export function writeFile(file: string, content: string): void {
  writeOutput(path.dirname(file), { [path.basename(file)]: content });
}

/** Lends `work` a hidden folder within `parent`, and so on the same disk. Failures name `name`. */
function withStaging(name: string, parent: string, work: (staging: string) => void): void {
  onFile(name, 'written', () => {
    const staging = fs.mkdtempSync(path.join(parent, STAGING_PREFIX));
    try {
      work(staging);
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  });
}

function nearestExisting(place: string): string {
  try {
    // Unlike `existsSync`, this sees a link that leads nowhere.
    fs.lstatSync(place);
    return place;
  } catch {
    const parent = path.dirname(place);
    return parent === place ? place : nearestExisting(parent);
  }
}

function isFolder(place: string): boolean {
  return fs.existsSync(place) && fs.statSync(place).isDirectory();
}

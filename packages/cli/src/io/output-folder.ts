import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import { onFile } from './files';
import { uninterrupted } from './signals';

/** Contents by their path within the output folder. */
export type OutputFiles = Record<string, Uint8Array | string>;

const STAGING_PREFIX = '.vessel3d-';
/** Whole files, copied one after the other, would be the command's peak of memory. */
const PIECE_BYTES = 2 ** 21;

/** Fails now, and not after the work, if these files could not be written. Leaves nothing behind. */
export async function checkOutput(folder: string, names: readonly string[]): Promise<void> {
  if (!folder) throw new InputError('--out: is empty; name a folder');
  for (const name of names) {
    const target = path.join(folder, name);
    const parent = nearestExisting(path.dirname(target));
    if (!isFolder(parent)) {
      throw new InputError(`${target}: cannot be written (${parent} is not a folder)`);
    }
    if (isFolder(target)) throw new InputError(`${target}: cannot be written (it is a folder)`);
    // Permissions do not tell of a read-only disk or of a name that is too long, so try.
    await withStaging(target, parent, (staging) => {
      fs.mkdirSync(path.join(staging, path.relative(parent, target)), { recursive: true });
    });
  }
}

/**
 * Takes files one by one, so that none need stay in memory. They wait in a file without a name,
 * which goes with the process however that ends: no hidden copy of a patient's data stays behind.
 */
export class StagedOutput {
  private readonly sizes = new Map<string, number>();

  private constructor(
    private readonly folder: string,
    private readonly spool: number,
  ) {}

  static async open(folder: string): Promise<StagedOutput> {
    const spool = await withStaging(folder, nearestExisting(path.normalize(folder)), (staging) =>
      fs.openSync(path.join(staging, 'spool'), 'w+'),
    );
    return new StagedOutput(folder, spool);
  }

  get names(): string[] {
    return [...this.sizes.keys()];
  }

  add(name: string, content: OutputFiles[string]): void {
    this.sizes.set(name, Buffer.byteLength(content));
    onFile(this.folder, 'written', () => fs.writeFileSync(this.spool, content));
  }

  /** All are complete on disk before any replaces an earlier result. `stale` ones are removed. */
  commit(stale: readonly string[] = []): Promise<void> {
    const targets = this.names.map((name) => path.join(this.folder, name));
    return withStaging(this.folder, nearestExisting(path.normalize(this.folder)), (staging) => {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      let offset = 0;
      [...this.sizes.values()].forEach((size, index) => {
        const [file, end] = [path.join(staging, String(index)), offset + size];
        do {
          const read = fs.readSync(
            this.spool,
            piece,
            0,
            Math.min(PIECE_BYTES, end - offset),
            offset,
          );
          fs.appendFileSync(file, piece.subarray(0, read));
          offset = Math.min(end, offset + PIECE_BYTES);
        } while (offset < end);
      });
      for (const target of targets) fs.mkdirSync(path.dirname(target), { recursive: true });
      for (const name of stale) fs.rmSync(path.join(this.folder, name), { force: true });
      targets.forEach((target, index) => fs.renameSync(path.join(staging, String(index)), target));
    });
  }

  /** Call it whether or not they were committed. */
  close(): void {
    fs.closeSync(this.spool);
  }
}

export async function writeOutput(
  folder: string,
  files: OutputFiles,
  stale?: readonly string[],
): Promise<void> {
  const output = await StagedOutput.open(folder);
  try {
    for (const [name, content] of Object.entries(files)) output.add(name, content);
    await output.commit(stale);
  } finally {
    output.close();
  }
}

/** For a command whose result is one file. */
export async function checkFile(file: string, option: string): Promise<void> {
  if (!file) throw new InputError(`${option}: is empty; name a file`);
  await checkOutput(path.dirname(file), [path.basename(file)]);
}

export function writeFile(file: string, content: string): Promise<void> {
  return writeOutput(path.dirname(file), { [path.basename(file)]: content });
}

/** Lends `work` a hidden folder within `parent`, and so on the same disk. Failures name `name`. */
function withStaging<Result>(
  name: string,
  parent: string,
  work: (staging: string) => Result,
): Promise<Result> {
  return uninterrupted(() =>
    onFile(name, 'written', () => {
      const staging = fs.mkdtempSync(path.join(parent, STAGING_PREFIX));
      try {
        return work(staging);
      } finally {
        fs.rmSync(staging, { recursive: true, force: true });
      }
    }),
  );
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

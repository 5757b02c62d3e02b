import { readFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError, messageOf } from '@vessel3d/core/basics';
import { detect } from 'chardet';

/** Runs a file operation, and turns its failure into one line such as "a.dcm: cannot be read (...)". */
export function onFile<Result>(name: string, verb: 'read' | 'written', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { errno = 0 } = error as NodeJS.ErrnoException;
    const cause = getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
    throw new InputError(`${name}: cannot be ${verb} (${cause})`);
  }
}

export function readBytes(file: string): Uint8Array {
  return onFile(file, 'read', () => readFileSync(file));
}

export function readText(file: string): string {
  const bytes = readBytes(file);
  return onFile(file, 'read', () => new TextDecoder(detect(bytes) ?? undefined).decode(bytes));
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError, messageOf } from '@vessel3d/core/basics';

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

/** UTF-8, or what Windows tools write: UTF-16, told by its byte order mark, or their Western code page. */
export function readText(file: string): string {
  const bytes = readBytes(file);
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  const isLegacy = encoding === 'utf-8' && !isUtf8(bytes);
  return new TextDecoder(isLegacy ? 'windows-1252' : encoding).decode(bytes);
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

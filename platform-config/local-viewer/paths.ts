import { accessSync, constants } from 'node:fs';
import path from 'node:path';

/** npm runs every script from the repository's root. */
export const inRepository = (...parts: string[]): string => path.resolve(...parts);

/** Debian installs Orthanc where an ordinary user's PATH does not look. */
const ALSO_SEARCHED = ['/usr/sbin', '/usr/local/sbin'];

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), ...ALSO_SEARCHED];
  return folders.map((folder) => path.join(folder, name)).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

import { messageOf } from '@vessel3d/core/basics';
import { closedFile, isDicomFile } from '@vessel3d/dicom/file';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';

/** Hands over each DICOM file below these folders, and returns why any of them was not taken. */
export async function forEachDicomFile(
  folders: readonly string[],
  take: (bytes: Uint8Array, file: string) => void | Promise<void>,
): Promise<string[]> {
  const faults: string[] = [];
  for (const file of folders.flatMap(filesBelow)) {
    try {
      if (!statSync(file).isFile() || path.basename(file) === 'DICOMDIR') continue;
      const bytes = readFileSync(file);
      if (isDicomFile(bytes)) await take(closedFile(bytes, file), file);
    } catch (error) {
      const message = messageOf(error);
      faults.push(message.includes(file) ? message : `${file}: ${message}`);
    }
  }
  return faults;
}

function filesBelow(folder: string): string[] {
  if (statSync(folder).isFile()) return [folder];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => path.join(folder, name));
}

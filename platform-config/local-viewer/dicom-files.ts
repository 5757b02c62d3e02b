import { messageOf } from '@vessel3d/core/basics';
import { createPhantom } from '@vessel3d/core/phantom';
import { closedFile, isDicomFile } from '@vessel3d/dicom/file';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const DEMO_STUDY = {
  patientName: 'Phantom^Carotid',
  patientId: 'VESSEL3D-DEMO',
  description: 'Simulated left carotid DSA',
};

/** Writes the demo study. Its UIDs are the same each time, so an archive keeps one copy. */
export function writeDemoStudy(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const { fileName, bytes } of writePhantomRuns(createPhantom('carotid').runs, {
    ...DEMO_STUDY,
    uidSeed: 'demo',
  })) {
    writeFileSync(path.join(folder, fileName), bytes);
  }
}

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

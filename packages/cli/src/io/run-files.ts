import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import type { Run, RunDescription } from '@vessel3d/core/run';
import { isDicomFile, readDataset, readRun } from '@vessel3d/dicom/file';
import { describeRun, isProjectionRun, type Dataset } from '@vessel3d/dicom/read';
import { onFile, readBytes } from './files';

/** Enough to tell a DICOM file, so that a large file of another kind is not read. */
const HEAD_BYTES = 132;

/** A run's header. Its description's name is the file's path, as the user gave it. */
export interface RunFile {
  file: string;
  dataset: Dataset;
  description: RunDescription;
}

/** A named file must be a run. A folder gives the runs in and below it, in the order of their names. */
export function findRuns(places: readonly string[]): RunFile[] {
  return places.flatMap((place) => {
    const isFolder = onFile(place, 'read', () => fs.statSync(place)).isDirectory();
    return isFolder ? runsInFolder(place) : [asRun(readHeader(place))];
  });
}

export async function loadRun({ file }: RunFile): Promise<Run> {
  return (await readRun(readBytes(file), file)).run;
}

function runsInFolder(folder: string): RunFile[] {
  const runs = filesBelow(folder)
    .filter((file) => isDicomFile(readHead(file)))
    .map(readHeader)
    .filter(({ dataset }) => isProjectionRun(dataset))
    .map(asRun);
  if (runs.length) return runs;
  throw new InputError(`${folder}: holds no DICOM file of an X-ray angiography run`);
}

function readHeader(file: string): Omit<RunFile, 'description'> {
  return { file, dataset: readDataset(readBytes(file), file) };
}

function asRun({ file, dataset }: Omit<RunFile, 'description'>): RunFile {
  return { file, dataset, description: describeRun(dataset, file) };
}

/** Links to files count. Links to folders do not, since they can form a loop. */
function filesBelow(folder: string): string[] {
  return onFile(folder, 'read', () => fs.readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .flatMap((entry) => {
      const place = path.join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(place);
      return fs.existsSync(place) && fs.statSync(place).isFile() ? [place] : [];
    });
}

function readHead(file: string): Uint8Array {
  return onFile(file, 'read', () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const head = new Uint8Array(HEAD_BYTES);
      return head.subarray(0, fs.readSync(descriptor, head));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

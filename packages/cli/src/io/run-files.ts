import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import type { Run, RunDescription, StoredPixels } from '@vessel3d/core/run';
import { datasetInHead, isDicomFile, readDataset, readRun } from '@vessel3d/dicom/file';
import {
  describeRun,
  groupIntoRuns,
  isProjectionRun,
  joinFrames,
  runName,
} from '@vessel3d/dicom/read';
import { withoutCopies, type HeaderFile } from './copies';
import { onFile, readBytes } from './files';

/** Enough to tell a DICOM file, so that a large file of another kind is not read. */
const MAGIC_BYTES = 132;
/** Nearly every header ends within these. */
const HEADER_BYTES = 2 ** 20;

/** A run's header. `file` is the path of its first file, as the user gave it. */
export interface RunFile extends HeaderFile {
  /** Several where it is stored as one file a frame. */
  files: string[];
  description: RunDescription;
}

/** A named file must be a run, or a frame of one. A folder gives the runs in and below it, in the order of their names. */
export async function findHeaders(places: readonly string[]): Promise<HeaderFile[]> {
  const headers: HeaderFile[] = [];
  for (const place of places) {
    const isFolder = onFile(place, 'read', () => fs.statSync(place)).isDirectory();
    headers.push(...(isFolder ? await withoutCopies(headersInFolder(place)) : [readHeader(place)]));
  }
  return headers;
}

export function runsAmong(headers: readonly HeaderFile[]): RunFile[] {
  return groupIntoRuns(headers, ({ dataset }) => dataset).map(asRun);
}

export async function findRuns(places: readonly string[]): Promise<RunFile[]> {
  return runsAmong(await findHeaders(places));
}

/** Gives each run a name that may go into the results, as its path may not. */
export function withRunNames(runs: readonly RunFile[]): RunFile[] {
  const names = runs.map(({ dataset }) => runName(dataset));
  return runs.map((run, at) => {
    const isShared = names.some((name, other) => other !== at && name === names[at]);
    const name = isShared ? `${names[at]} (run ${at + 1})` : names[at];
    return { ...run, description: { ...run.description, name } };
  });
}

export async function loadRun({ files, description }: RunFile): Promise<Run> {
  const frames: StoredPixels[] = [];
  for (const file of files) frames.push(...(await readRun(readBytes(file), file)).run.frames);
  return { description, frames };
}

function headersInFolder(folder: string): HeaderFile[] {
  const headers = filesBelow(folder).flatMap(headerIfRun);
  if (headers.length) return headers;
  throw new InputError(`${folder}: holds no DICOM file of an X-ray angiography run`);
}

export function headerIfDicom(file: string): HeaderFile[] {
  return isDicomFile(readHead(file)) || isEmptyDicom(file) ? [readHeader(file)] : [];
}

export function headerIfRun(file: string): HeaderFile[] {
  return headerIfDicom(file).filter(({ dataset }) => isProjectionRun(dataset));
}

/** A failed copy may be a frame of a run, which must not go missing unnoticed. */
function isEmptyDicom(file: string): boolean {
  return /\.dcm$/i.test(file) && readHead(file).length === 0;
}

function readHeader(file: string): HeaderFile {
  return {
    file,
    dataset: datasetInHead(readHead(file, HEADER_BYTES)) ?? readDataset(readBytes(file), file),
  };
}

export function asRun(headers: readonly HeaderFile[]): RunFile {
  const files = headers.map(({ file }) => file);
  const dataset = joinFrames(headers.map((header) => header.dataset));
  return { file: files[0], files, dataset, description: describeRun(dataset, files[0]) };
}

/** Links to files count. Links to folders do not, since they can form a loop. */
export function filesBelow(folder: string): string[] {
  return onFile(folder, 'read', () => fs.readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .flatMap((entry) => {
      const place = path.join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(place);
      return fs.existsSync(place) && fs.statSync(place).isFile() ? [place] : [];
    });
}

function readHead(file: string, length = MAGIC_BYTES): Uint8Array {
  return onFile(file, 'read', () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const head = new Uint8Array(Math.min(length, fs.fstatSync(descriptor).size));
      return head.subarray(0, fs.readSync(descriptor, head));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

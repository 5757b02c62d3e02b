import fs from 'node:fs';
import path from 'node:path';
import type { Report } from '@vessel3d/core/case';
import { makeDownload } from '@vessel3d/core/export';
import { DOWNLOAD_KINDS, DOWNLOADS, OUTPUT_KINDS } from '@vessel3d/core/output-kinds';
import type { Pipeline, Reconstruction } from '@vessel3d/core/pipeline';
import {
  volumeIdentity,
  writeCase,
  writeOutputs,
  writeResults,
  type DicomObject,
  type ResultToSave,
} from '@vessel3d/dicom/write';
import { onFile, toJson } from './files';
import { writeOutput, type OutputFiles } from './output-folder';
import type { RunFile } from './run-files';

const DICOM_FOLDER = 'dicom';
export const REPORT_FILE = 'report.json';
const OBJECT_NAMES = [
  'volume',
  'case',
  'segmentation',
  'arrival-map',
  'report',
  'surface',
  'capture-turning',
];
const PLANE_CAPTURE = /^capture-plane-\d+\.dcm$/;

const inDicomFolder = (fileName: string): string => `${DICOM_FOLDER}/${fileName}`;

/** Fixed names, so that a second run replaces the first and never mixes with it. */
export function resultFiles(runCount: number): string[] {
  const captures = Array.from({ length: runCount }, (_, index) => `capture-plane-${index + 1}`);
  return [
    ...[...OBJECT_NAMES, ...captures].map((name) => inDicomFolder(`${name}.dcm`)),
    ...Object.values(DOWNLOADS).map(({ fileName }) => fileName),
    REPORT_FILE,
  ];
}

export async function writeResult(
  folder: string,
  { case: done, volume, model }: Reconstruction,
  runs: readonly RunFile[],
  pipeline: Pipeline,
): Promise<void> {
  const { report } = done.result;
  const saved = { ...done, result: { ...done.result, report: withoutFolders(report, runs) } };
  // As in the viewer, a second pair does not change what the objects are derived from.
  const added = done.lumen?.secondPair.map(({ runId }) => runId) ?? [];
  const sources = runs
    .filter(({ description }) => !added.includes(description.id))
    .map(({ dataset }) => dataset);
  const files: OutputFiles = model
    ? await modelFiles({ case: saved, model, sources, analyse: (view) => pipeline.analyse(view) })
    : objectFiles(writeResults(saved, volume, sources));
  files[REPORT_FILE] = toJson(report);
  writeOutput(folder, files);
  removeStale(folder, files);
}

async function modelFiles(
  result: ResultToSave & Pick<Reconstruction, 'case'>,
): Promise<OutputFiles> {
  const { case: done, model, sources } = result;

  const volume = volumeIdentity(model, sources);
  const saved = { ...done, result: { ...done.result, volumeUid: volume.sopInstanceUid } };
  const files = objectFiles([
    ...OUTPUT_KINDS.flatMap((kind) => writeOutputs(kind, result)),
    writeCase(saved, sources, volume),
  ]);
  for (const kind of DOWNLOAD_KINDS) {
    const { fileName, bytes } = await makeDownload(kind, result);
    files[fileName] = bytes;
  }
  return files;
}

function objectFiles(objects: readonly DicomObject[]): OutputFiles {
  return Object.fromEntries(objects.map(({ fileName, bytes }) => [inDicomFolder(fileName), bytes]));
}

/** What an earlier run left would pass for this one's. */
function removeStale(folder: string, written: OutputFiles): void {
  onFile(folder, 'written', () => {
    const captures = fs
      .readdirSync(path.join(folder, DICOM_FOLDER), { withFileTypes: true })
      .filter((entry) => entry.isFile() && PLANE_CAPTURE.test(entry.name))
      .map(({ name }) => inDicomFolder(name));
    for (const name of [...resultFiles(0), ...captures]) {
      if (!(name in written)) fs.rmSync(path.join(folder, name), { force: true });
    }
  });
}

/** A folder's name can identify a patient, and would outlive the object's anonymisation. */
function withoutFolders(report: Report, runs: readonly RunFile[]): Report {
  const shorten = (text: string): string =>
    runs.reduce((sofar, { file }) => sofar.replaceAll(path.dirname(file) + path.sep, ''), text);
  return JSON.parse(JSON.stringify(report), (_key, value: unknown) =>
    typeof value === 'string' ? shorten(value) : value,
  ) as Report;
}

import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Report } from '@vessel3d/core/case';
import { makeDownload } from '@vessel3d/core/export';
import {
  DOWNLOAD_KINDS,
  DOWNLOADS,
  OUTPUT_KINDS,
  tellsOfLesions,
  type DownloadKind,
  type OutputKind,
} from '@vessel3d/core/output-kinds';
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
import { collectGarbage } from './garbage';
import { StagedOutput } from './output-folder';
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
  found: Reconstruction,
  runs: readonly RunFile[],
  pipeline: Pipeline,
): Promise<void> {
  // As in the viewer, a second pair does not change what the objects are derived from.
  const added = found.case.lumen?.secondPair.map(({ runId }) => runId) ?? [];
  const sources = runs
    .filter(({ description }) => !added.includes(description.id))
    .map(({ dataset }) => dataset);
  const { model } = found;
  const savedOf = ({ case: done }: Reconstruction): Reconstruction['case'] => ({
    ...done,
    result: { ...done.result, report: withoutFolders(done.result.report, runs) },
  });
  const output = new StagedOutput(folder);
  const addObjects = (objects: readonly DicomObject[]): void =>
    objects.forEach(({ fileName, bytes }) => output.add(inDicomFolder(fileName), bytes));
  async function addKinds(from: Reconstruction, withLesions: boolean): Promise<void> {
    if (!model) return;
    const result: ResultToSave = {
      case: savedOf(from),
      model,
      sources,
      analyse: (view) => pipeline.analyse(view),
    };
    const isDue = (kind: OutputKind | DownloadKind): boolean =>
      tellsOfLesions(kind) === withLesions;
    for (const kind of OUTPUT_KINDS.filter(isDue)) {
      addObjects(writeOutputs(kind, result));
      if (!withLesions) collectGarbage();
    }
    for (const kind of DOWNLOAD_KINDS.filter(isDue)) {
      const { fileName, bytes } = await makeDownload(kind, result);
      output.add(fileName, bytes);
    }
  }
  try {
    const searching = pipeline.findLesions(found);
    const [done] = await Promise.all([
      searching,
      setImmediate().then(() => addKinds(found, false)),
    ]);
    await addKinds(done, true);
    const saved = savedOf(done);
    if (model) {
      const volume = volumeIdentity(model, sources);
      addObjects([
        writeCase(
          { ...saved, result: { ...saved.result, volumeUid: volume.sopInstanceUid } },
          sources,
          volume,
        ),
      ]);
    } else addObjects(writeResults(saved, found.volume, sources));
    output.add(REPORT_FILE, toJson(done.case.result.report));
    output.commit();
  } finally {
    output.close();
  }
  removeStale(folder, output.names);
}

/** What an earlier run left would pass for this one's. */
function removeStale(folder: string, written: readonly string[]): void {
  onFile(folder, 'written', () => {
    const captures = fs
      .readdirSync(path.join(folder, DICOM_FOLDER), { withFileTypes: true })
      .filter((entry) => entry.isFile() && PLANE_CAPTURE.test(entry.name))
      .map(({ name }) => inDicomFolder(name));
    for (const name of [...resultFiles(0), ...captures]) {
      if (!written.includes(name)) fs.rmSync(path.join(folder, name), { force: true });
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

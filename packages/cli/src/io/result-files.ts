import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { verdictOf, type Report } from '@vessel3d/core/case';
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
  writeCase,
  writeOutputs,
  writeResults,
  type DicomObject,
  type ResultToSave,
} from '@vessel3d/dicom/write';
import { onFile, toJson } from './files';
import { collectGarbage } from './garbage';
import { StagedOutput, writeOutput } from './output-folder';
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
  const output = await StagedOutput.open(folder);
  let volume: Pick<DicomObject, 'sopInstanceUid' | 'seriesUid'> | undefined;
  function addObjects(objects: readonly DicomObject[]): void {
    for (const { kind, fileName, bytes, sopInstanceUid, seriesUid } of objects) {
      output.add(inDicomFolder(fileName), bytes);
      if (kind === 'volume') volume = { sopInstanceUid, seriesUid };
    }
  }
  async function addKinds(from: Reconstruction, withLesions: boolean): Promise<void> {
    if (!model) return;
    const result: ResultToSave = {
      case: from.case,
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
    const saved = done.case;
    if (model) {
      addObjects([
        writeCase(
          { ...saved, result: { ...saved.result, volumeUid: volume?.sopInstanceUid } },
          runs.map(({ dataset }) => dataset),
          volume,
        ),
      ]);
    } else addObjects(writeResults(saved, found.volume, sources));
    output.add(REPORT_FILE, reportJson(saved.result.report, runs));
    await output.commit(staleIn(folder, output.names));
  } finally {
    output.close();
  }
}

/** Of an unusable result, only what shows why: nothing in it can be taken for a measurement or a name. */
export async function writeUnusable(
  folder: string,
  { version, method, warnings, calibration, timingsMs, views }: Report,
  runs: readonly RunFile[],
): Promise<void> {
  const report = { version, method, warnings, calibration, timingsMs, views };
  const stale = staleIn(folder, [REPORT_FILE]);
  await writeOutput(folder, { [REPORT_FILE]: reportJson(report, runs) }, stale);
}

/** The one output that holds the runs' paths. */
function reportJson(report: Report, runs: readonly RunFile[]): string {
  const views = report.views.map((view, at) => ({ ...view, file: runs[at].file }));
  return toJson({ ...verdictOf(report), ...report, views });
}

/** What an earlier run left would pass for this one's. */
function staleIn(folder: string, written: readonly string[]): string[] {
  const dicomFolder = path.join(folder, DICOM_FOLDER);
  const captures = onFile(folder, 'written', () =>
    fs.existsSync(dicomFolder) ? fs.readdirSync(dicomFolder, { withFileTypes: true }) : [],
  )
    .filter((entry) => entry.isFile() && PLANE_CAPTURE.test(entry.name))
    .map(({ name }) => inDicomFolder(name));
  return [...resultFiles(0), ...captures].filter((name) => !written.includes(name));
}

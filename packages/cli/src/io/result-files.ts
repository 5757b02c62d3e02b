import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { addedViewsOf, verdictOf, type Report } from '@vessel3d/core/case';
import { makeDownload } from '@vessel3d/core/export';
import {
  DOWNLOADS,
  makeOutputs,
  type DownloadKind,
  type OutputKind,
} from '@vessel3d/core/output-kinds';
import type { Pipeline, Reconstruction } from '@vessel3d/core/pipeline';
import type { ScanSeries } from '@vessel3d/dicom/read';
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
import { kindsAsked, type OutputsOptions } from './outputs-option';
import type { RunFile } from './run-files';

export const CASE_FILE = 'dicom/case.dcm';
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
  'scan-registration',
  'scan-volume',
  'scan-segmentation',
  'scan-structures',
];
const OF_A_PLANE = /^(capture|perfusion-[a-z]+)-plane-\d+\.dcm$/;

const isDownload = (kind: string): kind is DownloadKind => kind in DOWNLOADS;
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
  { out: folder, ...options }: OutputsOptions & { out: string },
  found: Reconstruction,
  runs: readonly RunFile[],
  pipeline: Pipeline,
  scan?: ScanSeries,
): Promise<void> {
  // As in the viewer, a second pair does not change what the objects are derived from.
  const added = addedViewsOf(found.case).map(({ runId }) => runId);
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
  async function add(kind: OutputKind | DownloadKind, from: Reconstruction): Promise<void> {
    if (!model) return;
    const result: ResultToSave = {
      case: from.case,
      model,
      sources,
      scan,
      analyse: (view) => pipeline.analyse(view),
    };
    if (isDownload(kind)) {
      const { fileName, bytes } = await makeDownload(kind, result);
      output.add(fileName, bytes);
    } else {
      addObjects(writeOutputs(kind, result));
      collectGarbage();
    }
  }
  try {
    const searching = pipeline.findLesions(found);
    // Lets the helper have its task before this thread is busy.
    await Promise.race([searching, setImmediate()]);
    const done = await makeOutputs(kindsAsked(options), found, searching, add);
    const saved = { ...done.case, isUnreviewed: options.unreviewed };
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
    .filter((entry) => entry.isFile() && OF_A_PLANE.test(entry.name))
    .map(({ name }) => inDicomFolder(name));
  return [...resultFiles(0), ...captures].filter((name) => !written.includes(name));
}

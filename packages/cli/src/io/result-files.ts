import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { addedViewsOf, leadOf, verdictOf, type CaseView, type Report } from '@vessel3d/core/case';
import { methodNamed } from '@vessel3d/core/methods';
import { DOWNLOADS, makeOutputs } from '@vessel3d/core/output-kinds';
import type { Pipeline, Reconstruction, RunAnalysis } from '@vessel3d/core/pipeline';
import { copySource, type ScanSeries } from '@vessel3d/dicom/read';
import { writeCase, writeResults, type DicomObject } from '@vessel3d/dicom/write';
import { onFile, toJson } from './files';
import { collectIfGrown } from './engine';
import { StagedOutput, writeOutput } from './output-folder';
import { kindsAsked, type OutputsOptions } from './outputs-option';
import type { RunFile } from './run-files';
import { filesOf, type Kind, type OutputFile } from './thread-tasks';
import type { Threads } from './threads';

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

/** Each group is made of the same voxels or mesh, and so goes to one thread. */
const KINDS_ALIKE: readonly (readonly Kind[])[] = [
  ['volume', 'segmentation', 'arrivalMap', 'nifti'],
  ['stl', 'gltf', 'surface', 'png'],
  ['captures'],
];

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
  { scan, threads }: { scan?: ScanSeries; threads?: Threads } = {},
): Promise<void> {
  // As in the viewer, a second pair does not change what the objects are derived from.
  const added = addedViewsOf(found.case).map(({ runId }) => runId);
  const sources = runs
    .filter(({ description }) => !added.includes(description.id))
    .map(({ dataset }) => dataset);
  const { model } = found;
  const output = await StagedOutput.open(folder);
  let volume: Pick<DicomObject, 'sopInstanceUid' | 'seriesUid'> | undefined;
  function addFiles(files: readonly OutputFile[]): void {
    for (const file of files) {
      output.add('kind' in file ? inDicomFolder(file.fileName) : file.fileName, file.bytes);
      if ('kind' in file && file.kind === 'volume')
        volume = { sopInstanceUid: file.sopInstanceUid, seriesUid: file.seriesUid };
    }
  }
  const analyse = (view: CaseView): RunAnalysis => pipeline.analyse(view);
  async function add(kind: Kind, from: Reconstruction): Promise<void> {
    if (!model) return;
    addFiles(await filesOf(kind, { case: from.case, model, sources, scan, analyse }));
    await setImmediate();
    collectIfGrown();
  }
  async function addBy(pool: Threads, kinds: readonly Kind[]): Promise<void> {
    if (!model || !kinds.length) return;
    const runs = Object.fromEntries(
      leadOf(found.case).views.map((view) => {
        const analysis = analyse(view);
        const { run, subtracted } = analysis;
        const isShown = kinds.includes('captures') && subtracted.hasBolus;
        const arrivals = isShown ? analysis.arrivalMap(found.case.arrival) : undefined;
        return [view.runId, { run, subtracted, arrivals }];
      }),
    );
    // A joined header inherits attributes, which sending would lose.
    const plain = { case: found.case, model, sources: sources.map(copySource), runs };
    addFiles(await pool.makeFiles(kinds, plain));
  }
  try {
    const searching = pipeline.findLesions(found);
    // Lets the helper have its task before this thread is busy.
    await Promise.race([searching, setImmediate()]);
    const asked = kindsAsked(options);
    const isSubtracted = methodNamed(found.case.result.report.method)?.reads === 'planes';
    const sent = KINDS_ALIKE.slice(0, isSubtracted ? (threads?.size ?? 0) : 0).map((kinds) =>
      asked.filter((kind) => kinds.includes(kind)),
    );
    const own = asked.filter((kind) => !sent.flat().includes(kind));
    const [, done] = await Promise.all([
      threads && Promise.all(sent.map((kinds) => addBy(threads, kinds))),
      makeOutputs(own, found, searching, add),
    ]);
    const saved = { ...done.case, isUnreviewed: options.unreviewed };
    if (model) {
      addFiles([
        writeCase(
          { ...saved, result: { ...saved.result, volumeUid: volume?.sopInstanceUid } },
          runs.map(({ dataset }) => dataset),
          volume,
        ),
      ]);
    } else addFiles(writeResults(saved, found.volume, sources));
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

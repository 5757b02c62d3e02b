import path from 'node:path';
import { createCase } from '@vessel3d/core/case';
import { measureContrast, Pipeline, runWarnings, type RunAnalysis } from '@vessel3d/core/pipeline';
import { DEFAULT_ARRIVAL, flowMap, paintFlowMap } from '@vessel3d/core/run';
import { ANNOTATION_VERSION, type ViewAnnotation } from '@vessel3d/core/trace';
import { identify } from '@vessel3d/dicom/read';
import type { Command } from 'commander';
import { encode } from 'fast-png';
import { annotationFingerprint } from '../io/case-files';
import { toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { checkOutput, writeOutput, type OutputFiles } from '../io/output-folder';
import { findRuns, loadRun, type RunFile } from '../io/run-files';

const ANNOTATION_FILE = 'annotation.json';

export function addAnnotate(program: Command, messages: Messages): void {
  program
    .command('annotate')
    .description("detect each run's vessels, with their radii and arrival times")
    .argument('<file...>', 'DICOM files, or folders of them; no geometry is needed')
    .requiredOption('--out <dir>', `for ${ANNOTATION_FILE}, <name>-mask.png, <name>-arrival.png`)
    .action((places: string[], { out }: { out: string }) => annotate(places, out, messages));
}

async function annotate(places: string[], out: string, messages: Messages): Promise<void> {
  const runs = await findRuns(places);
  const pictures = uniqueStems(runs.map(({ file }) => file)).map((stem) => ({
    mask: `${stem}-mask.png`,
    arrival: `${stem}-arrival.png`,
  }));
  await checkOutput(out, [
    ANNOTATION_FILE,
    ...pictures.flatMap(({ mask, arrival }) => [mask, arrival]),
  ]);

  const files: OutputFiles = {};
  const views: ViewAnnotation[] = [];
  for (const [index, run] of runs.entries()) {
    messages.progress(`Annotating ${run.file} (${index + 1} of ${runs.length})`);
    const analysis = await analyse(run);
    // It refuses a run without contrast, which is the last fault that a run can have.
    measureContrast(analysis);
    if (index === runs.length - 1) messages.accept();
    messages.warn(runWarnings(analysis));

    const { id: runId, rows, columns } = run.description;
    const lines = analysis.tracer.detect(DEFAULT_ARRIVAL);
    if (!lines.length) messages.warn([`${run.file}: no vessels were found`]);
    views.push({
      runId,
      fingerprint: annotationFingerprint(run),
      rows,
      columns,
      lines,
      regions: [],
    });
    const { mask, arrival } = pictures[index];
    files[mask] = encode({
      width: columns,
      height: rows,
      channels: 1,
      data: analysis.tracer.mask(),
    });
    messages.progress(`${mask}: ${lines.length} centerlines`);
    const { png, legend } = paintArrival(analysis);
    files[arrival] = png;
    messages.progress(`${arrival}: ${legend}`);
  }
  files[ANNOTATION_FILE] = toJson({ version: ANNOTATION_VERSION, views });
  await writeOutput(out, files);
  messages.progress(`Wrote ${path.join(out, ANNOTATION_FILE)} and its pictures`);
}

/** Each run has a pipeline of its own, so that only one is in memory at a time. */
async function analyse(file: RunFile): Promise<RunAnalysis> {
  const pipeline = new Pipeline();
  pipeline.addRun(await loadRun(file));
  const { acquisitions } = createCase(identify(file.dataset).studyUid, [file.description], false);
  return pipeline.analyse(acquisitions[0].views[0]);
}

function paintArrival({ subtracted }: RunAnalysis): { png: Uint8Array; legend: string } {
  const map = flowMap(subtracted, 'arrivalS', DEFAULT_ARRIVAL);
  const [earliest, latest] = map.range.map((seconds) => seconds.toFixed(2));
  const legend = map.values.some(Number.isFinite)
    ? `from red at ${earliest} s to blue at ${latest} s`
    : 'black, as the run gives no arrival times';
  const data = paintFlowMap(map, map.range);
  const text = { Description: `Bolus arrival: ${legend}` };
  return { png: encode({ width: map.columns, height: map.rows, channels: 3, data, text }), legend };
}

/** A repeated stem gets -2, -3 and so on. Case is ignored, as some file systems ignore it. */
function uniqueStems(files: readonly string[]): string[] {
  const stems = files.map((file) => path.parse(file).name);
  const own = new Set(stems.map((stem) => stem.toLowerCase()));
  const given = new Set<string>();
  return stems.map((stem) => {
    let name = stem;
    if (given.has(stem.toLowerCase())) {
      for (let count = 2; own.has(name.toLowerCase()) || given.has(name.toLowerCase()); count++) {
        name = `${stem}-${count}`;
      }
    }
    given.add(name.toLowerCase());
    return name;
  });
}

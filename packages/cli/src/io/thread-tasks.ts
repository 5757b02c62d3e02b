import type { CaseView } from '@vessel3d/core/case';
import { makeDownload, type Download } from '@vessel3d/core/export';
import { DOWNLOADS, type DownloadKind, type OutputKind } from '@vessel3d/core/output-kinds';
import { HELPER_TASKS, type RunAnalysis } from '@vessel3d/core/pipeline';
import { flowMap, type FlowMap } from '@vessel3d/core/run';
import { writeOutputs, type DicomObject, type ResultToSave } from '@vessel3d/dicom/write';
import { transfer } from 'comlink';
import { collectIfGrown } from './engine';

export type Kind = OutputKind | DownloadKind;
export type OutputFile = DicomObject | Download;

/** As it can be sent to another thread, with each run by its id. */
export interface PlainResult extends Omit<ResultToSave, 'analyse'> {
  runs: Record<string, Pick<RunAnalysis, 'run' | 'subtracted'> & { arrivals?: FlowMap }>;
}

const isDownload = (kind: Kind): kind is DownloadKind => kind in DOWNLOADS;

export async function filesOf(kind: Kind, result: ResultToSave): Promise<OutputFile[]> {
  return isDownload(kind) ? [await makeDownload(kind, result)] : writeOutputs(kind, result);
}

async function makeFiles(
  kinds: readonly Kind[],
  { runs, ...result }: PlainResult,
): Promise<OutputFile[]> {
  const analyse = ({ runId }: CaseView): ReturnType<ResultToSave['analyse']> => ({
    ...runs[runId],
    arrivalMap: (arrival) =>
      runs[runId].arrivals ?? flowMap(runs[runId].subtracted, 'arrivalS', arrival),
  });
  const files: OutputFile[] = [];
  for (const kind of kinds) {
    files.push(...(await filesOf(kind, { ...result, analyse })));
    collectIfGrown();
  }
  return transfer(
    files,
    files.map(({ bytes }) => bytes.buffer),
  );
}

/** What the command's other threads can take over. */
export const THREAD_TASKS = { ...HELPER_TASKS, makeFiles };

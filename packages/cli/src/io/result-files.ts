import fs from 'node:fs';
import path from 'node:path';
import type { Report } from '@vessel3d/core/case';
import type { Reconstruction } from '@vessel3d/core/pipeline';
import { formatSwc } from '@vessel3d/core/tree';
import { writeResults } from '@vessel3d/dicom/write';
import { toJson } from './files';
import { writeOutput } from './output-folder';
import type { RunFile } from './run-files';

/** Fixed names, so that a second run replaces the first and never mixes with it. */
export const RESULT_FILES = {
  tree: 'tree.swc',
  volume: 'dicom/volume.dcm',
  case: 'dicom/case.dcm',
  report: 'report.json',
};

const UNSCALED_NOTE = '# UNSCALED: the geometry was assumed, so no size is a measurement\n';

export function writeResult(
  folder: string,
  { case: done, volume, model }: Reconstruction,
  runs: readonly RunFile[],
): void {
  const { report } = done.result;
  const saved = { ...done, result: { ...done.result, report: withoutFolders(report, runs) } };
  const [volumeObject, caseObject] = writeResults(
    saved,
    volume,
    runs.map(({ dataset }) => dataset),
  );
  writeOutput(folder, {
    [RESULT_FILES.volume]: volumeObject.bytes,
    [RESULT_FILES.case]: caseObject.bytes,
    [RESULT_FILES.report]: toJson(report),
    ...(model && {
      [RESULT_FILES.tree]:
        (report.calibration.unscaled ? UNSCALED_NOTE : '') + formatSwc(model.tree),
    }),
  });
  // A tree left by an earlier run would pass for this one's.
  if (!model) fs.rmSync(path.join(folder, RESULT_FILES.tree), { force: true });
}

/** A folder's name can identify a patient, and would outlive the object's anonymisation. */
function withoutFolders(report: Report, runs: readonly RunFile[]): Report {
  const shorten = (text: string): string =>
    runs.reduce((sofar, { file }) => sofar.replaceAll(path.dirname(file) + path.sep, ''), text);
  return JSON.parse(JSON.stringify(report), (_key, value: unknown) =>
    typeof value === 'string' ? shorten(value) : value,
  ) as Report;
}

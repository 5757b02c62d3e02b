import path from 'node:path';
import { InputError } from '@vessel3d/core/basics';
import {
  parseAnnotation,
  parseCase,
  parseGeometryFile,
  type Case,
  type GeometryEntry,
} from '@vessel3d/core/case';
import { resolveGeometry, type EnteredGeometry } from '@vessel3d/core/geometry';
import { headerFaults, obstacleToAnnotation } from '@vessel3d/core/pipeline';
import type { Annotation } from '@vessel3d/core/trace';
import { casePayload, fingerprintOf, type Dataset } from '@vessel3d/dicom/read';
import { readText } from './files';
import type { RunFile } from './run-files';

/** Whose run it is. It leaves the geometry out, so that a header can be mended. */
export function annotationFingerprint({ dataset }: RunFile): string {
  const { StudyInstanceUID, PatientID, PatientName, SOPInstanceUID } = dataset;
  return fingerprintOf([{ StudyInstanceUID, PatientID, PatientName, SOPInstanceUID }]);
}

/** The part of an annotation file that belongs to these runs. It must cover each of them. */
export function readAnnotation(file: string, runs: readonly RunFile[]): Annotation {
  const annotation = parseAnnotation(readText(file), file);
  const views = runs.map((run) => {
    const { description, file: runFile } = run;
    const [view, ...more] = annotation.views.filter(({ runId }) => runId === description.id);
    if (!view) {
      throw new InputError(`${file}: was made for other runs, and not for ${runFile}`);
    }
    if (more.length) throw new InputError(`${file}: holds ${runFile} more than once`);
    const obstacle = obstacleToAnnotation(annotation, description);
    if (obstacle) throw new InputError(`${file}: ${obstacle}`);
    const { fingerprint, ...own } = view;
    if (fingerprint !== undefined && fingerprint !== annotationFingerprint(run)) {
      throw new InputError(
        `${file}: was made for another patient or study than ${runFile}, though the run's UID is the same`,
      );
    }
    return own;
  });
  return { ...annotation, views };
}

/** What the `--geometry` file, if any, says of each run. With the header it must be complete. */
export function readGeometry(
  file: string | undefined,
  runs: readonly RunFile[],
): EnteredGeometry[] {
  const entered =
    file === undefined
      ? runs.map(() => ({}))
      : assign(parseGeometryFile(readText(file), file), runs, file);
  runs.forEach((run, index) => {
    const { problems, missing } = resolveGeometry(run.description.geometry, entered[index]);
    if (!problems.length) return;
    const what = missing.length ? `supply ${missing.join(', ')}` : 'correct it';
    const where = file ?? '--geometry FILE, or use --assume-biplane (see reconstruct --help)';
    const causes = problems.join(', ') + headerFaults(run.description);
    throw new InputError(`${run.file}: ${causes}; ${what} with ${where}`);
  });
  return entered;
}

/** Entries go by their `file` if they all have one, and otherwise by their order. */
function assign(
  entries: readonly GeometryEntry[],
  runs: readonly RunFile[],
  name: string,
): EnteredGeometry[] {
  const split = entries.map(({ file, ...geometry }) => ({ file, geometry }));
  if (split.every(({ file }) => file === undefined)) {
    if (split.length === runs.length) return split.map(({ geometry }) => geometry);
    throw new InputError(
      `${name}: needs one entry for each of the ${runs.length} runs, and has ${split.length}; write {} where the header suffices`,
    );
  }
  const byRun = new Map<RunFile, EnteredGeometry>();
  for (const { file, geometry } of split) {
    if (file === undefined) throw new InputError(`${name}: give "file" in every entry or in none`);
    const [run, ...more] = runs.filter(({ files }) => files.some((own) => isNamed(own, file)));
    if (!run || more.length) {
      const files = runs.map((candidate) => candidate.file).join(' and ');
      throw new InputError(`${name}: "${file}" does not pick one of ${files}`);
    }
    if (byRun.has(run)) throw new InputError(`${name}: has two entries for ${run.file}`);
    byRun.set(run, geometry);
  }
  return runs.map((run) => byRun.get(run) ?? {});
}

/** `name` is the file's path, or its last part or parts. */
function isNamed(file: string, name: string): boolean {
  const whole = path.resolve(file);
  return whole === path.resolve(name) || whole.endsWith(path.sep + path.normalize(name));
}

/** Of a Case object that was read from a file. */
export function caseIn(dataset: Dataset, name: string): Case {
  return parseCase(new TextDecoder().decode(casePayload(dataset) as ArrayBuffer), name);
}

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  createCase,
  withAssumedBiplane,
  withStandardOrientations,
  type Case,
} from '@vessel3d/core/case';
import { Pipeline, type Reconstruction } from '@vessel3d/core/pipeline';
import { DEFAULT_RECONSTRUCTION, type ReconstructionSettings } from '@vessel3d/core/methods';
import type { Run } from '@vessel3d/core/run';
import { readRun } from '@vessel3d/dicom/file';
import { findPairs, identify } from '@vessel3d/dicom/read';

/** Runs with nothing drawn, as the viewer opens them once the user has confirmed their letters. */
export async function openFiles(
  files: readonly string[],
): Promise<{ pipeline: Pipeline; input: Case; runs: Run[] }> {
  const read = await Promise.all(files.map((file) => readRun(readFileSync(file), basename(file))));
  const pipeline = new Pipeline();
  for (const { run } of read) pipeline.addRun(run);
  const datasets = read.map(({ dataset }) => dataset);
  const runs = read.map(({ run }) => run.description);
  const input = createCase(
    identify(datasets[0]).studyUid,
    runs,
    findPairs(datasets).some(({ by }) => by === 'reference'),
  );
  return {
    pipeline,
    input: withStandardOrientations(input, runs),
    runs: read.map(({ run }) => run),
  };
}

export async function reconstructFiles(
  files: readonly string[],
  method: ReconstructionSettings['method'] = 'likelihood',
  assumedLateralFaces?: 'left' | 'right',
): Promise<Reconstruction> {
  const { pipeline, input } = await openFiles(files);
  const stated = assumedLateralFaces ? withAssumedBiplane(input, assumedLateralFaces) : input;
  return pipeline.reconstruct(stated, { ...DEFAULT_RECONSTRUCTION, method });
}

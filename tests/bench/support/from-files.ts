import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createCase, type Case } from '@vessel3d/core/case';
import { Pipeline, type Reconstruction } from '@vessel3d/core/pipeline';
import { DEFAULT_RECONSTRUCTION, type ReconstructionSettings } from '@vessel3d/core/reconstruct';
import { readRun } from '@vessel3d/dicom/file';
import { findPairs, identify } from '@vessel3d/dicom/read';

/** Runs with nothing drawn, as the viewer opens them. */
export async function openFiles(
  files: readonly string[],
): Promise<{ pipeline: Pipeline; input: Case }> {
  const read = await Promise.all(files.map((file) => readRun(readFileSync(file), basename(file))));
  const pipeline = new Pipeline();
  for (const { run } of read) pipeline.addRun(run);
  const datasets = read.map(({ dataset }) => dataset);
  const input = createCase(
    identify(datasets[0]).studyUid,
    read.map(({ run }) => run.description),
    findPairs(datasets).some(({ by }) => by === 'reference'),
  );
  return { pipeline, input };
}

export async function reconstructFiles(
  files: readonly string[],
  method: ReconstructionSettings['method'] = 'likelihood',
  assumedLateralFaces?: 'left' | 'right',
): Promise<Reconstruction> {
  const { pipeline, input } = await openFiles(files);
  input.acquisitions[0].assumedLateralFaces = assumedLateralFaces;
  return pipeline.reconstruct(input, { ...DEFAULT_RECONSTRUCTION, method });
}

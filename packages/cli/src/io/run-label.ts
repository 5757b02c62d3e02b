import { anglesOf } from '@vessel3d/core/analysis/comparison';
import { anglesText } from '@vessel3d/core/geometry';
import { seriesDescriptionOf, startTimeOf } from '@vessel3d/dicom/read';
import type { RunFile } from './run-files';

/** What tells one injection from another. It is for messages: a description may name the patient. */
export function labelOf(runs: readonly RunFile[]): string {
  const [{ dataset, description }] = runs;
  const angles = runs.flatMap((run) => anglesOf(run.description.geometry) ?? []).map(anglesText);
  return [seriesDescriptionOf(dataset), startTimeOf(description), angles.join(' + ')]
    .filter(Boolean)
    .join(', ');
}

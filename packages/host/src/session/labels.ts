import { anglesOf } from '@vessel3d/core/analysis/comparison';
import type { Injection } from '@vessel3d/core/case';
import type { CArmAngles } from '@vessel3d/core/geometry';
import { startTimeOf } from '@vessel3d/dicom/read';
import type { StudyRun } from './study-runs';
import { strings } from '../strings';

export function anglesLabel(angles: CArmAngles | null): string {
  return angles ? strings.geometry.angles(angles) : strings.geometry.noAngles;
}

/** With the series description, which may be shown but never goes into a result. */
function nameOnScreen({ dataset }: StudyRun): string {
  const textOf = (value: unknown): string =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return strings.runs.name(
    textOf(dataset.SeriesDescription),
    textOf(dataset.SeriesNumber),
    textOf(dataset.InstanceNumber),
  );
}

export function runLabel(run: StudyRun): string {
  const angles = anglesOf(run.description.geometry);
  return [nameOnScreen(run), angles && anglesLabel(angles)].filter(Boolean).join(' · ');
}

/** The series description is where the injected artery is recorded, if anywhere. */
export function injectionLabel(runs: Injection<StudyRun>): string {
  const angles = runs.map((run) => anglesLabel(anglesOf(run.description.geometry))).join(' + ');
  return [startTimeOf(runs[0].description), nameOnScreen(runs[0]), angles]
    .filter(Boolean)
    .join(' · ');
}

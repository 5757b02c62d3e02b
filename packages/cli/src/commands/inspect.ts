import { anglesOf } from '@vessel3d/core/analysis/comparison';
import {
  createView,
  projectionMatrix,
  resolveGeometry,
  rolledView,
  type CArmAngles,
  type ProjectionMatrix,
} from '@vessel3d/core/geometry';
import { headerWarnings } from '@vessel3d/core/pipeline';
import { seriesDescriptionOf, startTimeOf } from '@vessel3d/dicom/read';
import type { Command } from 'commander';
import { toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { findRuns, type RunFile } from '../io/run-files';

interface InspectedView {
  file: string;
  description: string;
  start: string | null;
  angles: CArmAngles | null;
  rows: number;
  columns: number;
  times: readonly number[] | null;
  projection: ProjectionMatrix | null;
  projections?: ProjectionMatrix[] | null;
  problems: string[];
}

export function addInspect(program: Command, messages: Messages): void {
  program
    .command('inspect')
    .description(
      "print each run's description, start, angles, size, frame times, projection and problems as JSON",
    )
    .argument('<file...>', 'DICOM files, or folders of them')
    .action(async (places: string[]) => {
      const views = (await findRuns(places)).map(inspect);
      messages.accept();
      for (const { file, problems } of views) {
        messages.warn(problems.map((problem) => `${file}: ${problem}`));
      }
      process.stdout.write(toJson({ views }));
    });
}

function inspect({ description: run, dataset }: RunFile): InspectedView {
  const { name, rows, columns, timesS, roll } = run;
  const { complete, problems, warnings } = resolveGeometry(run.geometry);
  return {
    file: name,
    description: seriesDescriptionOf(dataset),
    start: startTimeOf(run),
    angles: anglesOf(run.geometry),
    rows,
    columns,
    times: timesS?.value ?? null,
    projection: complete && projectionMatrix(createView(complete, run)),
    ...(roll && {
      projections:
        complete && roll.map((angles) => projectionMatrix(rolledView(complete, run, angles))),
    }),
    problems: [...problems, ...warnings, ...headerWarnings(run)],
  };
}

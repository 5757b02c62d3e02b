import {
  createView,
  projectionMatrix,
  resolveGeometry,
  rolledView,
  type ProjectionMatrix,
} from '@vessel3d/core/geometry';
import { headerWarnings } from '@vessel3d/core/pipeline';
import type { RunDescription } from '@vessel3d/core/run';
import type { Command } from 'commander';
import { toJson } from '../io/files';
import type { Messages } from '../io/messages';
import { findRuns } from '../io/run-files';

interface InspectedView {
  file: string;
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
    .description("print each run's size, frame times, projection and problems as JSON")
    .argument('<file...>', 'DICOM files, or folders of them')
    .action(async (places: string[]) => {
      const views = (await findRuns(places)).map(({ description }) => inspect(description));
      messages.accept();
      for (const { file, problems } of views) {
        messages.warn(problems.map((problem) => `${file}: ${problem}`));
      }
      process.stdout.write(toJson({ views }));
    });
}

function inspect(run: RunDescription): InspectedView {
  const { name, rows, columns, timesS, roll } = run;
  const { complete, problems, warnings } = resolveGeometry(run.geometry);
  return {
    file: name,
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

import { InputError } from '@vessel3d/core/basics';
import { circleSchema, type Annotation, type Circle } from '@vessel3d/core/trace';
import type { RunFile } from './run-files';

/** A circle as `--nidus` takes it. */
export const formatCircle = ({ centre, radiusPx }: Circle): string =>
  [centre.x, centre.y, radiusPx].map((px) => px.toFixed(1)).join(',');

/** The circles go to the runs in their order, in place of the annotation's own. */
export function withNidus(
  annotation: Annotation,
  circles: readonly string[],
  runs: readonly RunFile[],
): Annotation {
  if (!circles.length) return annotation;
  if (circles.length !== 2) {
    throw new InputError('--nidus: give it twice, for the first run and then for the second');
  }
  const views = runs.map((run, at) => {
    const { id: runId, rows, columns } = run.description;
    const given = annotation.views.find((view) => view.runId === runId);
    const nidus = at < circles.length ? parseCircle(circles[at], run) : undefined;
    return { runId, rows, columns, lines: [], regions: [], ...given, nidus };
  });
  return { ...annotation, views };
}

function parseCircle(text: string, { file, description: { rows, columns } }: RunFile): Circle {
  const [x, y, radiusPx, ...more] = text.split(',').map((word) => Number(word.trim() || NaN));
  const { data: circle } = circleSchema.safeParse({ centre: { x, y }, radiusPx });
  if (!circle || more.length) {
    throw new InputError(
      `--nidus ${text}: is not a column, a row and a radius, such as 210,160,24`,
    );
  }
  if (x < 0 || y < 0 || x >= columns || y >= rows) {
    throw new InputError(`--nidus ${text}: lies outside ${file}, of ${columns} x ${rows} pixels`);
  }
  return circle;
}

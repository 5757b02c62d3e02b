import { InputError } from '../basics';
import { REPORT_VERSION, type Case, type CaseResult, type Report } from '../case';
import { projectionMatrix } from '../geometry';
import { reconstructLikelihood, type ReconstructionSettings, type Volume } from '../reconstruct';
import type { Annotation, Centerline } from '../trace';
import { measureContrast } from './contrast';
import { explainedShare } from './explained';
import type { Steps } from './job';
import type { PlacedView } from './obstacles';
import type { RunAnalysis } from './run-analysis';
import { resultWarnings, runWarnings } from './warnings';

export interface Reconstruction {
  /** With the detected lines, and with its result set. */
  case: Case & { result: CaseResult };
  volume: Volume;
}

type Plane = PlacedView & { analysis: RunAnalysis };

/** The report's lists that need a tree. Naming them keeps "empty" from reading as "none found". */
const TREE_LISTS = ['stenoses', 'aneurysms', 'segments', 'merges'];

export async function reconstructPair(
  input: Case,
  planes: readonly Plane[],
  settings: ReconstructionSettings,
  steps: Steps,
): Promise<Reconstruction> {
  const contrasts = await steps.each('subtracting', planes, ({ analysis }) =>
    measureContrast(analysis),
  );
  const views = await steps.each('detecting', planes, (plane) => ({
    name: plane.description.name,
    view: plane.view,
    startS: plane.caseView.startS,
    lines: linesOf(plane, input),
  }));
  const [first, ...others] = input.acquisitions;
  const simultaneous = first.timing === 'simultaneous' && !others.length;
  const { volume, warnings } = await steps.once('matching', () =>
    reconstructLikelihood([views[0], views[1]], settings, { simultaneous }),
  );
  const reported = await steps.each('checking', views, ({ name, view, lines }, index) => ({
    file: name,
    projection: projectionMatrix(view),
    explained: explainedShare(volume, view, lines, contrasts[index]),
  }));

  const report: Report = {
    version: REPORT_VERSION,
    method: settings.method,
    warnings: [
      ...planes.flatMap(({ analysis, geometry }) => runWarnings(analysis, geometry.warnings)),
      ...resultWarnings(reported, warnings),
    ],
    calibration: {},
    timingsMs: steps.timingsMs,
    views: reported,
    ...Object.fromEntries(TREE_LISTS.map((list) => [list, []])),
    notAssessed: [...TREE_LISTS],
  };
  const annotation = planes.reduce(
    (sofar, plane, index) => withLines(sofar, plane, views[index].lines),
    input.annotation,
  );
  return { case: { ...input, annotation, result: { settings, report } }, volume };
}

function linesOf({ description, analysis }: Plane, input: Case): Centerline[] {
  const drawn = input.annotation.views.find(({ runId }) => runId === description.id)?.lines;
  const lines = drawn?.length ? drawn : analysis.tracer.detect(input.arrival);
  if (lines.length) return lines;
  throw new InputError(
    `${description.name}: no vessels were found; check that it holds contrast, or trace them by hand`,
  );
}

function withLines(annotation: Annotation, plane: Plane, lines: Centerline[]): Annotation {
  const { id, rows, columns } = plane.description;
  const views = annotation.views.some(({ runId }) => runId === id)
    ? annotation.views.map((view) => (view.runId === id ? { ...view, lines } : view))
    : [...annotation.views, { runId: id, rows, columns, lines, regions: [] }];
  return { ...annotation, views };
}

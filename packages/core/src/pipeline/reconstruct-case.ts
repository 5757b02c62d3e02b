import { InputError } from '../basics';
import { REPORT_VERSION, type Case, type CaseResult, type Report } from '../case';
import { projectionMatrix } from '../geometry';
import type { ReconstructionSettings } from '../reconstruct';
import type { Annotation, Centerline } from '../trace';
import type { VesselModel } from '../tree';
import { measureContrast } from './contrast';
import { explainedShare, likelihoodShadow, lumenShadow } from './explained';
import type { Steps } from './job';
import { METHODS, type MethodResult } from './methods';
import type { PlacedView } from './obstacles';
import type { RunAnalysis } from './run-analysis';
import { summariseTree } from './tree-summary';
import { resultWarnings, runWarnings } from './warnings';

export interface Reconstruction extends Pick<MethodResult, 'volume'> {
  /** Null from a method that stops at a volume. */
  model: VesselModel | null;
  /** With the detected lines, and with its result set. */
  case: Case & { result: CaseResult };
}

type Plane = PlacedView & { analysis: RunAnalysis };

/** The report's lists that no method fills. Naming them keeps "empty" from reading as "none found". */
const UNASSESSED_LISTS = ['stenoses', 'aneurysms', 'segments', 'merges'];

export async function reconstructCase(
  input: Case,
  planes: readonly Plane[],
  settings: ReconstructionSettings,
  steps: Steps,
): Promise<Reconstruction> {
  const contrasts = await steps.each('subtracting', planes, ({ analysis }) =>
    measureContrast(analysis),
  );
  const stated = await steps.each('detecting', planes, (plane) => ({
    name: plane.description.name,
    view: plane.view,
    subtracted: plane.analysis.subtracted,
    startS: plane.caseView.startS,
    lines: linesOf(plane, input),
  }));
  const [first, ...others] = input.acquisitions;
  const assumeBiplane = first.assumedLateralFaces !== undefined;
  const simultaneous = (first.timing === 'simultaneous' || assumeBiplane) && !others.length;
  const result = await METHODS[settings.method](
    stated,
    { simultaneous, assumeBiplane },
    settings,
    steps,
  );
  const { volume, calibration } = result;
  const model = result.model && {
    ...result.model,
    planes: result.planes.map(({ view, startS }, index) => ({
      runId: planes[index].description.id,
      view,
      startS,
    })),
  };
  const reported = await steps.each('checking', result.planes, ({ name, view, lines }, index) => ({
    file: name,
    projection: projectionMatrix(view),
    explained: explainedShare(
      model ? lumenShadow(volume, view) : likelihoodShadow(volume, view, lines),
      contrasts[index],
    ),
  }));

  const report: Report = {
    version: REPORT_VERSION,
    method: settings.method,
    warnings: [
      ...planes.flatMap(({ analysis, geometry }) => runWarnings(analysis, geometry.warnings)),
      ...resultWarnings(reported, result.warnings),
    ],
    calibration: calibration
      ? { ...calibration, planes: calibration.planes.map((plane) => ({ ...plane })) }
      : {},
    timingsMs: steps.timingsMs,
    views: reported,
    ...(model && { tree: summariseTree(model.tree), regions: model.regions }),
    ...Object.fromEntries(UNASSESSED_LISTS.map((list) => [list, []])),
    notAssessed: [...UNASSESSED_LISTS],
  };
  const annotation = planes.reduce(
    (sofar, plane, index) => withLines(sofar, plane, stated[index].lines),
    input.annotation,
  );
  return { case: { ...input, annotation, result: { settings, report } }, volume, model };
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

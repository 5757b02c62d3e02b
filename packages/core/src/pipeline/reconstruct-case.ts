import { meanwhile, shareOut } from '../basics';
import { vesselCells } from '../calibrate';
import { REPORT_VERSION, toStored, type Case, type CaseResult, type Report } from '../case';
import type { Catalogue, Labelled } from '../catalogue';
import { cropModel, markedBall } from '../correct';
import { projectionMatrix } from '../geometry';
import type { FloatImage } from '../image';
import type { ReconstructionSettings, TimedPlane, Volume } from '../reconstruct';
import type { Annotation, Centerline } from '../trace';
import type { ModelPlane, VesselModel } from '../tree';
import { measureContrast } from './contrast';
import { explainedShare, likelihoodShadow, linesShadow } from './explained';
import { findLines } from './find-lines';
import { HELPER_TASKS, type Helper } from './helper';
import type { Steps } from './job';
import type { LumenOfCase } from './lumen-case';
import { METHODS, type MethodResult } from './methods';
import { nameVessels, sideDoubtOf } from './name-vessels';
import type { PlacedView } from './obstacles';
import { previewTree } from './preview';
import { reviewModel, shapeModel, type Review } from './review';
import type { RunAnalysis } from './run-analysis';
import { regionWarnings, resultWarnings, runWarnings } from './warnings';

export interface Reconstruction {
  /** With the detected lines, and with its result set. */
  case: Case & { result: CaseResult };
  /** With the user's corrections. Null from a method that stops at a volume. */
  model: VesselModel | null;
  volume: Volume;
}

type Checked = Pick<Reconstruction, 'model' | 'volume'> &
  Pick<Review, 'explained'> &
  Partial<Pick<Review, 'figures'>> & { stored?: VesselModel };

export interface Aids {
  /** Not loaded before it is needed, so that a first look comes sooner. */
  catalogueOf: () => Promise<Catalogue>;
  helper?: Helper;
  lumen: LumenOfCase;
}

export type Plane = PlacedView & { analysis: RunAnalysis };

/** The report's lists that no method fills. Naming them keeps "empty" from reading as "none found". */
const UNASSESSED_LISTS = ['stenoses', 'aneurysms', 'merges'];

/** Of a view's contrast. Detection covers more. */
const LEAST_WHOLE_TRACING = 0.65;

export function unassessed(others = ['segments']): Record<string, string[]> {
  const lists = [...UNASSESSED_LISTS, ...others];
  return { ...Object.fromEntries(lists.map((list) => [list, []])), notAssessed: lists };
}

export async function reconstructCase(
  input: Case,
  planes: readonly Plane[],
  settings: ReconstructionSettings,
  steps: Steps,
  { catalogueOf, helper, lumen }: Aids,
): Promise<Reconstruction> {
  const contrasts = await steps.once('subtracting', () =>
    shareOut(
      planes,
      ({ analysis }) => measureContrast(analysis),
      helper &&
        (({ analysis }) => analysis.subtractBy(helper).then(() => measureContrast(analysis))),
    ),
  );
  const [first, ...others] = input.acquisitions;
  const assumeBiplane = first.assumedLateralFaces !== undefined;
  const simultaneous = (first.timing === 'simultaneous' || assumeBiplane) && !others.length;
  const bare = planes.map(({ description, view, analysis, caseView }): TimedPlane => ({
    name: description.name,
    view,
    subtracted: analysis.subtracted,
    startS: caseView.startS,
    lines: [],
  }));
  const lines = await steps.once('detecting', async () => {
    if (steps.job?.preview && ['auto', 'flow'].includes(settings.method))
      await previewTree(bare, { simultaneous, assumeBiplane }, steps.job, helper);
    return findLines(planes, input, settings, helper);
  });
  const stated = bare.map((plane, at) => ({ ...plane, lines: lines[at] }));
  const cells = await steps.once('calibrating', () =>
    shareOut(stated, vesselCells, helper && ((plane) => helper.vesselCells(plane))),
  );
  // The outputs need these, and the helper is free while the views are calibrated.
  if (helper) for (const { analysis } of planes) analysis.mapArrivalBy(helper, input.arrival);
  const annotation = planes.reduce(
    (sofar, plane, index) => withLines(sofar, plane, stated[index].lines),
    input.annotation,
  );
  const placed = (calibrated: readonly TimedPlane[]): ModelPlane[] =>
    calibrated.map(({ view, startS }, at) => ({ runId: planes[at].description.id, view, startS }));
  const method = settings.method === 'likelihood' ? 'likelihood' : 'flow';
  const catalogue = await catalogueOf();
  const result = await METHODS[method](
    stated,
    {
      simultaneous,
      assumeBiplane,
      cells,
      catalogue,
      helper,
      focusIn: (calibrated) => markedBall(annotation, placed(calibrated), 'focus'),
    },
    settings,
    steps,
  );
  const { calibration, vessels } = result;
  const named = await steps.once('checking', async () => {
    if (!('tree' in vessels)) return null;
    const runs = planes.map(({ description }) => description);
    const name = ({ tree, regions }: typeof vessels): Labelled & Pick<VesselModel, 'regions'> => ({
      regions,
      ...nameVessels(tree, catalogue, runs, assumeBiplane),
    });
    const drawing = (helper ?? HELPER_TASKS).drawSacs({
      model: { ...vessels, planes: placed(result.planes) },
      placedPlanes: planes.length,
      runs: new Map(
        planes.map(({ description, analysis }) => [description.id, analysis.subtracted]),
      ),
      unscaled: assumeBiplane,
    });
    // Most trees have no sac, so naming need not wait for the helper's answer.
    const [early, drawn] = await meanwhile(() => helper && name(vessels), drawing);
    return drawn ? name(drawn) : (early ?? name(vessels));
  });
  if (named) {
    result.vessels = { ...vessels, tree: named.tree, regions: named.regions };
    result.warnings.push(...regionWarnings(named.regions));
  }
  const { model, stored, volume, explained, figures } = await steps.once('checking', () =>
    check(result, placed(result.planes), annotation, contrasts, (shaped) => {
      if (steps.job?.wantsLesions) lumen.findAhead(input, shaped, assumeBiplane);
    }),
  );
  const reported = result.planes.map(({ name, view }, index) => ({
    file: name,
    projection: projectionMatrix(view),
    explained: explained[index],
  }));
  const isFocused = stored && markedBall(annotation, stored.planes, 'focus');
  // A volume is made of the user's lines alone, and they may have traced only what they care for.
  const isTracedInPart =
    !model &&
    stated.some(
      ({ view, lines }, at) =>
        input.annotation.views.some((given) => given.lines === lines) &&
        explainedShare(linesShadow(view, lines), contrasts[at]) < LEAST_WHOLE_TRACING,
    );

  const report: Report = {
    version: REPORT_VERSION,
    method,
    warnings: [
      ...planes.flatMap(({ analysis, geometry }) => runWarnings(analysis, geometry.warnings)),
      ...resultWarnings(
        reported.map(({ file }) => file),
        result.warnings,
      ),
    ],
    ...((isFocused || isTracedInPart) && { isPartial: true }),
    ...sideDoubtOf(named),
    calibration: calibration
      ? { ...calibration, planes: calibration.planes.map((plane) => ({ ...plane })) }
      : {},
    timingsMs: steps.timingsMs,
    views: reported,
    segments: [],
    // Outside a focus, nothing was looked for.
    anatomy: named?.remarks.filter(({ kind }) => !isFocused || kind !== 'missing'),
    ...figures,
    ...unassessed(named ? [] : ['segments']),
  };
  const done = { ...input, annotation, result: { settings, report, model: stored } };
  return { case: done, volume, model };
}

function check(
  { vessels, planes }: MethodResult,
  placed: ModelPlane[],
  annotation: Annotation,
  contrasts: readonly FloatImage[],
  onShaped: (model: VesselModel) => void,
): Checked {
  if ('tree' in vessels) {
    const whole = { ...vessels, planes: placed };
    const focus = markedBall(annotation, placed, 'focus');
    const stored = toStored(focus ? cropModel(whole, focus) : whole);
    const shape = shapeModel(stored, { annotation });
    onShaped(shape.model);
    return { stored, model: shape.model, ...reviewModel(shape, contrasts) };
  }
  const explained = planes.map(({ view, lines }, at) =>
    explainedShare(likelihoodShadow(vessels, view, lines), contrasts[at]),
  );
  return { model: null, volume: vessels, explained };
}

function withLines(annotation: Annotation, plane: Plane, lines: Centerline[]): Annotation {
  const { id, rows, columns } = plane.description;
  const views = annotation.views.some(({ runId }) => runId === id)
    ? annotation.views.map((view) => (view.runId === id ? { ...view, lines } : view))
    : [...annotation.views, { runId: id, rows, columns, lines, regions: [] }];
  return { ...annotation, views };
}

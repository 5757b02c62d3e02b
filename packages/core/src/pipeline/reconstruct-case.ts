import { findOcclusions, nameLateFilling } from '../analysis/stroke';
import { REPORT_VERSION, toStored, type Case, type CaseResult, type Report } from '../case';
import { cropModel } from '../correct';
import { projectionMatrix } from '../geometry';
import type { Found } from '../methods';
import type { Volume } from '../projector';
import type { TimedPlane } from '../calibrate';
import type { Annotation } from '../trace';
import type { VesselModel } from '../vessel';
import { circulationOf } from './circulation';
import { explainedShare, likelihoodShadow, linesShadow } from './explained';
import type { LumenOfCase } from './lumen-case';
import { nameVessels, sideDoubtOf, type Named } from './name-vessels';
import { reviewModel, reviewUnsubtracted, shapeModel, type Review } from './review';
import type { Stages } from './stages';
import { headerWarnings, resultWarnings, runWarnings, withRegionWarning } from './warnings';

export interface Reconstruction {
  /** With the detected lines, and with its result set. */
  case: Case & { result: CaseResult };
  /** With the user's corrections. Null from a method that stops at a volume. */
  model: VesselModel | null;
  volume: Volume;
}

type Vessels = Omit<VesselModel, 'planes'>;

/** A method's vessels, named and laid over the images. */
interface Checked extends Pick<Reconstruction, 'model' | 'volume'>, Pick<Review, 'explained'> {
  stored?: VesselModel;
  named?: Named;
  isPartial: boolean;
  figures: Partial<Report>;
}

/** Naming those that a method leaves unfilled keeps "empty" from reading as "none found". */
const LISTS = ['stenoses', 'aneurysms', 'merges', 'segments', 'occlusions'] as const;

const ASSUMED =
  'The geometry is assumed, so every size is unscaled: lengths and radii are not measurements.';

/** Of a view's contrast. Detection covers more. */
const LEAST_WHOLE_TRACING = 0.65;

/** Runs the method, and then what follows every method. */
export async function reconstructCase(stages: Stages, lumen: LumenOfCase): Promise<Reconstruction> {
  const { input, runs, method, settings, steps } = stages;
  const { vessels, frames, warnings, scan } = await stages.found();
  const aligned = frames ? null : await stages.aligned();
  const annotation = aligned ? withLines(stages, aligned.planes) : input.annotation;
  const { model, stored, volume, explained, named, isPartial, figures } = await steps.once(
    'checking',
    () => {
      if (!('tree' in vessels)) return checkVolume(stages, vessels);
      return frames
        ? checkTubes(stages, vessels, frames)
        : checkTree(stages, vessels, annotation, lumen);
    },
  );

  const viewsByRun =
    frames?.byRun ?? (await stages.modelPlanes()).map(({ view }) => ({ views: [view] }));
  const unassessed = LISTS.filter((list) => !(named && figures[list]));
  const summary = aligned?.summary;
  const report: Report = {
    version: REPORT_VERSION,
    method: method.name,
    warnings: [
      ...runs.flatMap(({ description, analysis, geometry }) =>
        frames
          ? resultWarnings(
              [description.name],
              [...geometry.warnings, ...headerWarnings(description)],
            )
          : runWarnings(analysis, geometry.warnings),
      ),
      ...resultWarnings(
        runs.map(({ description }) => description.name),
        [...(stages.isUnscaled ? [ASSUMED] : []), ...(aligned?.warnings ?? []), ...warnings],
      ),
    ],
    ...(isPartial && { isPartial }),
    ...sideDoubtOf(named),
    injection: named?.injection ?? { artery: null, side: null },
    calibration: summary
      ? {
          ...summary,
          unscaled: stages.isUnscaled,
          planes: summary.planes.map((plane) => ({ ...plane })),
        }
      : {},
    ...(scan && { scan }),
    timingsMs: steps.timingsMs,
    views: runs.map(({ description: { name, roll } }, at) => ({
      file: name,
      projection: projectionMatrix(viewsByRun[at].views[0]),
      ...(roll && { projections: viewsByRun[at].views.map(projectionMatrix) }),
      explained: explained[at],
    })),
    ...figures,
    ...Object.fromEntries(unassessed.map((list) => [list, []])),
    notAssessed: unassessed,
  };
  return {
    case: {
      ...input,
      annotation,
      result: { settings, report: withRegionWarning(report, model?.regions ?? []), model: stored },
    },
    volume,
    model,
  };
}

async function checkTree(
  stages: Stages,
  vessels: Vessels,
  annotation: Annotation,
  lumen: LumenOfCase,
): Promise<Checked> {
  const [planes, focus] = [await stages.modelPlanes(), await stages.focus()];
  const named = await stages.named(vessels);
  if (!focus) nameLateFilling(named, await stages.catalogue());
  const whole = { ...vessels, tree: named.tree, regions: named.regions, planes };
  const stored = toStored(focus ? cropModel(whole, focus) : whole);
  const shape = shapeModel(stored, { annotation });
  if (stages.steps.job?.wantsLesions) lumen.findAhead(stages.input, shape.model, stages.isUnscaled);
  const { figures, ...review } = reviewModel(shape, await stages.contrasts());
  // Outside a focus, nothing was looked for.
  const anatomy = named.remarks.filter(({ kind }) => !focus || kind !== 'missing');
  const flat = (await stages.calibrated()).map(({ lines }, at) => ({
    view: planes[at].view,
    points: lines.flatMap(({ points }) => points),
  }));
  const found = focus ? [] : findOcclusions(named, await stages.catalogue(), flat);
  const occlusions = found.length || (named.fit && !focus) ? found : undefined;
  const circulationS = circulationOf(stages.runs.map(({ analysis }) => analysis));
  return {
    ...review,
    stored,
    model: shape.model,
    named,
    isPartial: focus !== null,
    figures: { anatomy, occlusions, ...(circulationS && { circulationS }), ...figures },
  };
}

/** Tubes that were followed through native frames have no subtracted contrast to be laid over. */
async function checkTubes(
  stages: Stages,
  vessels: Vessels,
  { planes, byRun, isPartial, isAnatomy }: NonNullable<Found['frames']>,
): Promise<Checked> {
  const named = isAnatomy ? nameVessels(vessels, await stages.catalogue(), stages) : undefined;
  const stored = toStored({ ...vessels, tree: (named ?? vessels).tree, planes });
  const shape = shapeModel(stored, stages);
  const { figures, ...review } = reviewUnsubtracted(shape, byRun);
  return {
    ...review,
    stored,
    model: shape.model,
    named,
    isPartial,
    figures: { ...figures, nonTubes: vessels.nonTubes },
  };
}

async function checkVolume(stages: Stages, volume: Volume): Promise<Checked> {
  const [planes, contrasts] = [await stages.calibrated(), await stages.contrasts()];
  const explained = planes.map(({ view, lines }, at) =>
    explainedShare(likelihoodShadow(volume, view, lines), contrasts[at]),
  );
  // A volume is made of the user's lines alone, and they may have traced only what they care for.
  const isPartial = planes.some(
    ({ view, lines }, at) =>
      stages.annotation.views.some((given) => given.lines === lines) &&
      explainedShare(linesShadow(view, lines), contrasts[at]) < LEAST_WHOLE_TRACING,
  );
  return { model: null, volume, explained, isPartial, figures: {} };
}

function withLines({ annotation, runs }: Stages, planes: readonly TimedPlane[]): Annotation {
  const views = [...annotation.views];
  runs.forEach(({ description: { id: runId, rows, columns } }, run) => {
    const { lines } = planes[run];
    const at = views.findIndex((view) => view.runId === runId);
    if (at < 0) views.push({ runId, rows, columns, lines, regions: [] });
    else views[at] = { ...views[at], lines };
  });
  return { ...annotation, views };
}

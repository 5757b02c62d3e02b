import { InputError } from '../basics';
import { REPORT_VERSION, toStored, type Case, type Report } from '../case';
import type { Catalogue } from '../catalogue';
import { projectionMatrix, separationDeg, type Pixel, type View } from '../geometry';
import { median } from '../image';
import {
  reconstructNearby,
  volumeOf,
  type NearbyFrame,
  type ReconstructionSettings,
} from '../reconstruct';
import { findHiddenPixels, nativeFrames, sourceFrameOf, type SubtractedRun } from '../run';
import type { Annotation } from '../trace';
import { childrenOf, segmentsOf, type ModelPlane } from '../tree';
import type { Steps } from './job';
import { nameVessels, sideDoubtOf } from './name-vessels';
import { viewsOf } from './nearby-views';
import { unassessed, type Plane, type Reconstruction } from './reconstruct-case';
import { shapeModel } from './review';
import { summariseTree } from './tree-summary';
import { headerWarnings, resultWarnings } from './warnings';

/** Burnt-in text and a shutter's rim, which can pass for tubes, lie in this share of each side. */
const TEXT_MARGIN = 0.2;
/** With fewer, it may be a catheter, which has no name. */
const LEAST_NAMED_FORKS = 3;

/** A roll, or views a few degrees apart. It needs no mask, no lines and no calibration. */
export async function reconstructNearbyCase(
  input: Case,
  planes: readonly Plane[],
  settings: ReconstructionSettings,
  steps: Steps,
  catalogueOf: () => Promise<Catalogue>,
): Promise<Reconstruction> {
  const click = clickOf(input.annotation, planes);
  const framesByRun = await steps.once('subtracting', () => planes.map(framesOf));
  const frames = framesByRun.flat();
  const name = planes.map(({ description }) => description.name).join(' and ');
  const found = await steps.once('matching', (onProgress) =>
    reconstructNearby(frames, { name, click, onProgress }),
  );

  const foundByRun = framesByRun.map((own) => own.map((one) => found.frames[frames.indexOf(one)]));
  const viewsByRun = foundByRun.map((own) => own.map(({ view }) => view));
  const rolls = planes.flatMap(({ description: { id, roll } }, run) =>
    roll ? { runId: id, views: viewsByRun[run] } : [],
  );
  const { nonTubes } = found;
  const forks = childrenOf(found.tree).filter((children) => children.length > 1).length;
  const runs = planes.map(({ description }) => description);
  const named =
    forks < LEAST_NAMED_FORKS ? null : nameVessels(found.tree, await catalogueOf(), runs, false);
  const { tree } = named ?? found;
  const stored = toStored({
    tree,
    regions: [],
    planes: modelPlanes(planes, viewsByRun),
    nonTubes,
    rolls,
  });
  const { model } = shapeModel(stored, input);
  const volume = await steps.once('checking', () => volumeOf(model));
  const views = planes.map(({ description }, run) => ({
    file: description.name,
    projection: projectionMatrix(viewsByRun[run][0]),
    ...(description.roll && { projections: viewsByRun[run].map(projectionMatrix) }),
    explained: median(foundByRun[run].flatMap(({ explained }) => explained ?? [])) || 0,
  }));
  const report: Report = {
    version: REPORT_VERSION,
    method: 'nearby',
    warnings: [
      ...planes.flatMap(({ description, geometry }) =>
        [...geometry.warnings, ...headerWarnings(description)].map(
          (warning) => `${description.name}: ${warning}`,
        ),
      ),
      ...resultWarnings(
        views.map(({ file }) => file),
        found.warnings,
      ),
    ],
    ...(click && { isPartial: true }),
    ...sideDoubtOf(named),
    calibration: {},
    timingsMs: steps.timingsMs,
    views,
    tree: summariseTree(model.tree),
    nonTubes,
    segments: segmentsOf(model.tree),
    ...unassessed(named ? [] : ['segments']),
  };
  return { case: { ...input, result: { settings, report, model: stored } }, volume, model };
}

/** Every frame of a roll. Of a run from a fixed direction, its bolus, or else its middle frame. */
function framesOf(plane: Plane): NearbyFrame[] {
  const { analysis, description } = plane;
  const { roll, frameCount, rows, columns } = description;
  if (!roll && frameCount > 1 && analysis.subtracted.hasBolus) {
    return [{ view: plane.view, image: () => analysis.peak }];
  }
  const imageOf = nativeFrames(analysis.run);
  // Finding them costs a fifth of two frames' time, so it waits for a curve in the margin.
  let hidden: Set<number> | undefined;
  const isHidden = ({ x, y }: Pixel): boolean =>
    Math.min(x / columns, 1 - x / columns, y / rows, 1 - y / rows) < TEXT_MARGIN &&
    (hidden ??= new Set(findHiddenPixels(analysis.run))).has(
      Math.round(y) * columns + Math.round(x),
    );
  return viewsOf(plane).map((view, frame) => ({
    view,
    image: () => imageOf(roll || frameCount === 1 ? frame : middleFrameOf(analysis.subtracted)),
    isHidden,
  }));
}

const middleFrameOf = (run: SubtractedRun): number => sourceFrameOf(run, run.frames.length >> 1);

function clickOf(
  annotation: Annotation,
  planes: readonly Plane[],
): Parameters<typeof reconstructNearby>[1]['click'] {
  for (const plane of planes) {
    const { id, name, frameCount, roll } = plane.description;
    const follow = annotation.views.find(({ runId }) => runId === id)?.follow;
    if (!follow) continue;
    if (follow.frame >= frameCount) {
      throw new InputError(
        `${name}: the tube is marked in frame ${follow.frame + 1}, and the run has ${frameCount}`,
      );
    }
    return { view: viewsOf(plane)[roll ? follow.frame : 0], pixel: follow };
  }
  return undefined;
}

/** Corrections are anchored in two planes, so a lone roll gives its first frame and the one least like it. */
function modelPlanes(planes: readonly Plane[], viewsByRun: readonly View[][]): ModelPlane[] {
  const firsts = planes.map(({ description, caseView }, run) => ({
    runId: description.id,
    view: viewsByRun[run][0],
    startS: caseView.startS,
    ...(description.roll && { frame: 0 }),
  }));
  if (planes.length > 1) return firsts;
  const [views] = viewsByRun;
  const apartDeg = views.map((view) => separationDeg(view, views[0]));
  const frame = apartDeg.indexOf(Math.max(...apartDeg));
  return [firsts[0], { ...firsts[0], view: views[frame], frame }];
}

import { InputError } from '../basics';
import { separationDeg, type Pixel, type View } from '../geometry';
import { median } from '../math';
import { findHiddenPixels, nativeFrames, sourceFrameOf, type SubtractedRun } from '../run';
import type { Annotation } from '../trace';
import { childrenOf, type ModelPlane } from '../vessel';
import type { Evidence, Found, LoadedRun } from './method';
import { reconstructNearby, type NearbyFrame } from './nearby';
import { namesOf, viewsOf } from './placed-runs';

/** Burnt-in text and a shutter's rim, which can pass for tubes, lie in this share of each side. */
const TEXT_MARGIN = 0.2;
/** With fewer, it may be a catheter, which has no name. */
const LEAST_NAMED_FORKS = 3;

/** A roll, or views a few degrees apart. It needs no mask, no lines and no calibration. */
export async function findByNearness({ runs, annotation, step }: Evidence): Promise<Found> {
  const click = clickOf(annotation, runs);
  const framesByRun = await step('subtracting', () => runs.map(framesOf));
  const frames = framesByRun.flat();
  const { tree, nonTubes, warnings, ...found } = await step('matching', (onProgress) =>
    reconstructNearby(frames, { name: namesOf(runs), click, onProgress }),
  );

  const byRun = framesByRun.map((own) => {
    const seen = own.map((one) => found.frames[frames.indexOf(one)]);
    const explained = median(seen.flatMap((frame) => frame.explained ?? [])) || 0;
    return { views: seen.map(({ view }) => view), explained };
  });
  const viewsByRun = byRun.map(({ views }) => views);
  const rolls = runs.flatMap(({ description: { id, roll } }, run) =>
    roll ? { runId: id, views: viewsByRun[run] } : [],
  );
  const forks = childrenOf(tree).filter((children) => children.length > 1).length;
  return {
    vessels: { tree, regions: [], nonTubes, rolls },
    warnings,
    frames: {
      planes: modelPlanes(runs, viewsByRun),
      byRun,
      isPartial: click !== undefined,
      isAnatomy: forks >= LEAST_NAMED_FORKS,
    },
  };
}

/** Every frame of a roll. Of a run from a fixed direction, its bolus, or else its middle frame. */
function framesOf(plane: LoadedRun): NearbyFrame[] {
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
  planes: readonly LoadedRun[],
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
function modelPlanes(planes: readonly LoadedRun[], viewsByRun: readonly View[][]): ModelPlane[] {
  const firsts = planes.map(({ description, startS }, run) => ({
    runId: description.id,
    view: viewsByRun[run][0],
    startS,
    ...(description.roll && { frame: 0 }),
  }));
  if (planes.length > 1) return firsts;
  const [views] = viewsByRun;
  const apartDeg = views.map((view) => separationDeg(view, views[0]));
  const frame = apartDeg.indexOf(Math.max(...apartDeg));
  return [firsts[0], { ...firsts[0], view: views[frame], frame }];
}

import type { Acquisition } from '../case';
import { caveatsOf, requireTree, treeOf, type Result } from '../findings';
import type { Picture } from '../render';
import { CAPTION_COLUMNS, drawDirections, withCaptions } from '../render/captions';
import { magnify } from '../render/picture';
import { treePainter } from '../render/tree-pictures';
import { paintFlowMap } from '../run';
import { surfaceOf } from './surface';

export interface Movie {
  frameCount: number;
  frameTimeMs: number;
  /** Drawn when asked for. All are of one size, with even sides. */
  frame(index: number): Picture;
}

const TURN_MS = 6000;
const STILL_SIDE_PX = 900;
const FRONTAL_AND_LATERAL_DEG = [0, 90];

function burntMarks(result: Result): string[] {
  const { marks, reasons } = caveatsOf(result);
  return [...marks, ...reasons];
}

function painterOf(result: Result, sidePx: number): ReturnType<typeof treePainter> {
  const { model } = requireTree(result);
  return treePainter(model, surfaceOf(model), burntMarks(result), sidePx);
}

export function treeStill(result: Result): Picture {
  return painterOf(result, STILL_SIDE_PX)(FRONTAL_AND_LATERAL_DEG);
}

/** One turn about the patient's long axis, from the front by way of the left. It holds no patient text. */
export function turningMovie(result: Result, frameCount: number, sidePx: number): Movie {
  const paint = painterOf(result, sidePx);
  return {
    frameCount,
    frameTimeMs: TURN_MS / frameCount,
    frame: (index) => paint([(360 * index) / frameCount]),
  };
}

interface ArrivalCapture {
  runId: string;
  /** Counted from 1, in the Case's order. */
  plane: number;
  picture: Picture;
}

/** The 2D arrival map of each run that shows a bolus. Runs on one clock share one colour scale. */
export function arrivalCaptures(result: Result): ArrivalCapture[] {
  const runIds = result.case.acquisitions.flatMap(({ views }) => views.map(({ runId }) => runId));
  return result.case.acquisitions
    .flatMap(({ timing, views }) =>
      timing === 'simultaneous' ? [views] : views.map((view) => [view]),
    )
    .flatMap((views) => capturesOnOneClock(result, views, runIds));
}

function capturesOnOneClock(
  result: Result,
  views: Acquisition['views'],
  runIds: readonly string[],
): ArrivalCapture[] {
  const marks = burntMarks(result);
  const maps = views.flatMap((view) => {
    const analysis = result.analyse(view);
    return analysis.subtracted.hasBolus
      ? { ...view, map: analysis.arrivalMap(result.case.arrival) }
      : [];
  });
  const earlyS = Math.min(...maps.map(({ map, startS }) => map.range[0] + startS));
  const lateS = Math.max(...maps.map(({ map, startS }) => map.range[1] + startS));
  return maps.map(({ map, runId, startS }) => {
    const rgb = new Uint8Array(paintFlowMap(map, [earlyS - startS, lateS - startS]));
    const factor = Math.ceil(CAPTION_COLUMNS / Math.max(map.rows, map.columns));
    const panel = magnify({ rows: map.rows, columns: map.columns, rgb }, factor);
    const view = treeOf(result)?.model.planes.find((plane) => plane.runId === runId)?.view;
    if (view) drawDirections(panel, view);
    const plane = runIds.indexOf(runId) + 1;
    const key = `Plane ${plane}.  Brightness: contrast.  Grey: no arrival time.`;
    return {
      runId,
      plane,
      picture: withCaptions([panel], { marks, arrivalRangeS: [earlyS, lateS], key }),
    };
  });
}

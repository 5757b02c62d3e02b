import { leadOf, runClock, type CaseView } from '../case';
import { caveatsOf, treeOf, type Result } from '../findings';
import { orientedAxes, resolveGeometry, type ImageAxes } from '../geometry';
import {
  CAPTION_COLUMNS,
  drawDirections,
  magnify,
  treePainter,
  withCaptions,
  type Picture,
} from '../projector';
import { paintFlowMap } from '../run';
import { shapesOf } from './shapes';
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

function painterOf(result: Result, sidePx: number): ReturnType<typeof treePainter> {
  const { model, marks, reasons, arrival } = shapesOf(result);
  return treePainter(model, surfaceOf(model), [...marks, ...reasons], sidePx, arrival);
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
  /** The ends of its legend. */
  arrivalRangeS: readonly [number, number];
  picture: Picture;
}

/** The 2D arrival map of each run that shows a bolus in seconds. Runs on one clock share one colour scale. */
export function arrivalCaptures(result: Result): ArrivalCapture[] {
  const { marks, reasons } = caveatsOf(result);
  const maps = leadOf(result.case).views.flatMap((view, at) => {
    const analysis = result.analyse(view);
    const clock = runClock(result.case, view.runId, analysis.subtracted);
    if (!analysis.subtracted.hasBolus || !clock.hasSeconds) return [];
    return { view, plane: at + 1, ...clock, map: analysis.arrivalMap(result.case.arrival) };
  });
  return maps.map(({ view, plane, clockId, startS, map }) => {
    const onClock = maps.filter((other) => other.clockId === clockId);
    const earlyS = Math.min(...onClock.map((other) => other.map.range[0] + other.startS));
    const lateS = Math.max(...onClock.map((other) => other.map.range[1] + other.startS));
    const rgb = new Uint8Array(paintFlowMap(map, [earlyS - startS, lateS - startS]));
    const factor = Math.ceil(CAPTION_COLUMNS / Math.max(map.rows, map.columns));
    const panel = magnify({ rows: map.rows, columns: map.columns, rgb }, factor);
    const axes = axesOf(result, view);
    if (axes) drawDirections(panel, axes);
    const arrivalRangeS = [earlyS, lateS] as const;
    const key = `Plane ${plane}.  Brightness: contrast.  Grey: no arrival time.`;
    const picture = withCaptions([panel], { marks: [...marks, ...reasons], arrivalRangeS, key });
    return { runId: view.runId, plane, arrivalRangeS, picture };
  });
}

/** The tree's, or else as the header or the user states them. A side is never guessed. */
export function axesOf(result: Result, view: CaseView): ImageAxes | undefined {
  const placed = treeOf(result)?.model.planes.find(({ runId }) => runId === view.runId);
  if (placed) return placed.view;
  const { geometry } = result.analyse(view).run.description;
  const { known, complete } = resolveGeometry(geometry, view.geometry);
  return complete && known.orientation?.from !== 'estimated'
    ? orientedAxes(complete, complete.orientation)
    : undefined;
}

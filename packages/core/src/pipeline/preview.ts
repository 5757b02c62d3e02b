import { isInputError } from '../basics';
import { calibratePlanes, type CalibrationOptions } from '../calibrate';
import { mmPerPixelAt } from '../geometry';
import { pack, shrink } from '../image';
import { roughFlow, type TimedPlane } from '../reconstruct';
import { DEFAULT_ARRIVAL } from '../run';
import { SURE } from '../tree';
import { detectIn } from './find-lines';
import type { Helper } from './helper';
import type { Job } from './job';
import { sharesBolus } from './methods';

/** The main branches still show, in a thirtieth of the usual pixels. */
const PIXEL_MM = 1.2;

/** Gives the job a tree from small copies of a timed pair, and nothing where they do not suffice. */
export async function previewTree(
  planes: readonly TimedPlane[],
  options: CalibrationOptions,
  job: Job,
  helper?: Helper,
): Promise<void> {
  if (!sharesBolus(planes, options)) return;
  try {
    const small = planes.map(smallCopy);
    const lines = await detectIn(small, DEFAULT_ARRIVAL, helper);
    const traced = small.map((plane, at) => ({ ...plane, lines: lines[at] }));
    const [a, b] = calibratePlanes(traced, options).planes;
    const { nodes } = await roughFlow([a, b], { helper });
    const doubtful = nodes.map((node) => ({
      ...node,
      confidence: Math.min(node.confidence, SURE / 2),
    }));
    job.preview?.({ tree: { nodes: doubtful }, regions: [], planes: [] });
  } catch (error) {
    // The full reconstruction will say what is wrong, if anything is.
    if (!isInputError(error)) throw error;
  }
}

function smallCopy(plane: TimedPlane): TimedPlane & { mmPerPixel: number } {
  const { view, subtracted: run } = plane;
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const factor = Math.max(1, Math.round(PIXEL_MM / mmPerPixel));
  const frames = run.frames.map((frame) => pack(shrink(frame, factor)));
  const size = { rows: frames[0].rows, columns: frames[0].columns };
  const subtracted = {
    ...run,
    ...size,
    frames,
    shifts: run.shifts.map(({ x, y }) => ({ x: x / factor, y: y / factor })),
    noise: run.noise / factor,
  };
  const [height, width] = view.pixelSpacingMm;
  return {
    ...plane,
    view: { ...view, ...size, pixelSpacingMm: [factor * height, factor * width] },
    subtracted,
    mmPerPixel: factor * mmPerPixel,
  };
}

import type { FlatVessels } from '../analysis/stroke';
import { isInputError } from '../basics';
import {
  calibratePlanes,
  measurePlane,
  sharesBolus,
  type CalibrationOptions,
  type TimedPlane,
} from '../calibrate';
import { mmPerPixelAt } from '../geometry';
import { pack, shrink } from '../image';
import { roughFlow } from '../methods/flow';
import { DEFAULT_ARRIVAL } from '../run';
import { UNFED, type VesselTree } from '../vessel';
import { detectIn } from './find-lines';
import type { Helper } from './helper';

/** The main branches still show, in a thirtieth of the usual pixels. */
const FIRST_LOOK = { pixelMm: 1.2, rounds: 0 };

export interface Preview {
  tree: VesselTree;
  /** Calibrated, with the centerlines' points in the runs' own pixels. */
  planes: (FlatVessels & Pick<TimedPlane, 'startS'>)[];
}

/** A tree from small copies of a timed pair. Null where they do not suffice. */
export async function previewTree(
  planes: readonly TimedPlane[],
  options: CalibrationOptions,
  helper?: Helper,
  { pixelMm, rounds } = FIRST_LOOK,
): Promise<Preview | null> {
  if (!sharesBolus(planes, options)) return null;
  try {
    const small = planes.map((plane) => smallCopy(plane, pixelMm));
    const lines = await detectIn(small, DEFAULT_ARRIVAL, helper);
    const traced = small.map((plane, at) => measurePlane({ ...plane, lines: lines[at] }));
    const [a, b] = calibratePlanes(traced, options).planes;
    const { nodes } = await roughFlow([a, b], { helper }, rounds);
    return {
      tree: { nodes },
      planes: [a, b].map(({ view, startS, lines }, at) => {
        const { rows, columns, pixelSpacingMm } = planes[at].view;
        const large = (px: number): number =>
          ((px + 0.5) * view.pixelSpacingMm[0]) / pixelSpacingMm[0] - 0.5;
        const points = lines.flatMap((line) =>
          line.points.map(({ x, y }) => ({ x: large(x), y: large(y) })),
        );
        return { view: { ...view, rows, columns, pixelSpacingMm }, startS, points };
      }),
    };
  } catch (error) {
    // The full reconstruction will say what is wrong, if anything is.
    if (isInputError(error)) return null;
    throw error;
  }
}

function smallCopy(plane: TimedPlane, pixelMm: number): TimedPlane & { mmPerPixel: number } {
  const { view, subtracted: run } = plane;
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const factor = Math.max(1, Math.round(pixelMm / mmPerPixel));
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

export function allDoubtful({ nodes }: VesselTree): VesselTree {
  return {
    nodes: nodes.map((node) => ({ ...node, confidence: Math.min(node.confidence, UNFED) })),
  };
}

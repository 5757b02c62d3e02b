import {
  addScaled,
  createView,
  mmPerPixelAt,
  normalise,
  project,
  standardOrientation,
  triangulate,
  type Vec3,
  type View,
} from '../../geometry';
import { Random } from '../../phantom/random';
import { pack } from '../../image';
import type { TimedPlane } from '../timed-plane';

export type Vessel = { position: Vec3; arrivalS: number }[];

export interface Filming {
  /** When the first frame is really taken. The plane always claims 0. */
  startS?: number;
  gain?: number;
  /** One frame of the filled vessels. */
  still?: boolean;
  /** Pixels per frame toward higher rows, as subtraction would report them. */
  driftPx?: number;
}

export const SIZE = { rows: 256, columns: 256 };
const FRAMES = 12;
const FRAME_S = 0.25;
const STEP_MM = 0.5;
const RADIUS_MM = 0.7;

export function viewFrom(primaryAngleDeg: number, secondaryAngleDeg = 0): View {
  const angles = { primaryAngleDeg, secondaryAngleDeg };
  const distances = { sourceToDetectorMm: 1150, sourceToIsocentreMm: 760 };
  const orientation = standardOrientation(angles);
  return createView({ ...angles, ...distances, pixelSpacingMm: [0.9, 0.9], orientation }, SIZE);
}

/** Winding vessels within about `reachMm` of the isocentre, which fill from the feet up. */
export function tangle(seed: number, reachMm = 55): Vessel[] {
  const random = new Random(seed);
  return Array.from({ length: 12 }, () => {
    let position = addScaled([0, 0, 0], random.direction(), random.between(0.4, 0.9) * reachMm);
    let heading = random.direction();
    return Array.from({ length: 200 }, () => {
      heading = addScaled(heading, random.direction(), 0.3);
      heading = normalise(addScaled(heading, position, -0.025 / reachMm));
      position = addScaled(position, heading, STEP_MM);
      return { position, arrivalS: 1.2 + (0.3 * position[2]) / reachMm };
    });
  });
}

/** The vessels as `actual` sees them, in a plane whose header says `stated`. */
export function film(
  vessels: readonly Vessel[],
  actual: View,
  stated = actual,
  filming: Filming = {},
): TimedPlane {
  const { startS = 0, gain = 1, still = false, driftPx = 0 } = filming;
  const timesS = Array.from({ length: still ? 1 : FRAMES }, (_, frame) => frame * FRAME_S);
  const shifts = timesS.map((_, frame) => ({ x: 0, y: frame * driftPx }));
  const frames = timesS.map((timeS, frame) => {
    const values = new Float32Array(SIZE.rows * SIZE.columns);
    for (const { position, arrivalS } of vessels.flat()) {
      const filling = still ? 1 : Math.exp(-(((startS + timeS - arrivalS) / 0.5 - 1) ** 2));
      const { x, y } = project(actual, position);
      addSpot(
        values,
        x,
        y + shifts[frame].y,
        RADIUS_MM / mmPerPixelAt(actual, position),
        gain * filling,
      );
    }
    return values;
  });
  const lines = vessels.map((vessel, id) => ({
    id: `${id}`,
    origin: 'detected' as const,
    points: vessel.map(({ position }) => ({
      ...project(actual, position),
      radiusPx: 3,
      arrivalS: null,
    })),
  }));
  return {
    name: stated.beam[1] < -0.9 ? 'frontal' : 'lateral',
    view: stated,
    startS: 0,
    lines,
    subtracted: {
      ...SIZE,
      timesS: still ? null : timesS,
      frames: frames.map((values) => pack({ ...SIZE, values })),
      shifts,
      kind: 'subtracted',
      maskFrames: [],
      hasBolus: !still,
      noise: 0.01,
      fullestFrame: timesS.length >> 1,
      warnings: [],
    },
  };
}

/** The widest gap between the two rays through a vessel's true pixels. */
export function worstGapMm(
  vessels: readonly Vessel[],
  actual: readonly View[],
  used: readonly Pick<TimedPlane, 'view'>[],
): number {
  const gapsMm = vessels.flat().map(({ position }) => {
    const [a, b] = actual.map((view) => project(view, position));
    return triangulate(used[0].view, a, used[1].view, b)?.gapMm ?? Infinity;
  });
  return Math.max(...gapsMm);
}

function addSpot(
  values: Float32Array,
  x: number,
  y: number,
  sigmaPx: number,
  height: number,
): void {
  const reach = Math.ceil(3 * sigmaPx);
  const [left, top] = [x, y].map((at) => Math.max(0, Math.round(at) - reach));
  for (let row = top; row < Math.min(SIZE.rows, y + reach); row++) {
    for (let column = left; column < Math.min(SIZE.columns, x + reach); column++) {
      const squared = (column - x) * (column - x) + (row - y) * (row - y);
      values[row * SIZE.columns + column] += height * Math.exp(-squared / (2 * sigmaPx * sigmaPx));
    }
  }
}

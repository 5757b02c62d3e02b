import { BOLUS_PEAK_S } from '../projector';
import { rolledView, standardOrientation, type Vec3 } from '../geometry';
import type { VesselTree } from '../vessel';
import { addContrast, projectVessels } from './contrast';
import type { Phantom } from './create-phantom';
import { createHead, projectHead } from './head';
import { Random } from './random';
import { createDetector } from './simulate-run';
import { TreeBuilder } from './tree-builder';

/** Up from the neck, once round a loop that leans in depth, and on toward the vertex. */
const CATHETER_PATH: readonly Vec3[] = [
  [14, 6, -58],
  [18, -6, -34],
  [12, -12, -10],
  [-2, -6, 6],
  [-16, 4, 8],
  [-22, 12, -4],
  [-12, 16, -15],
  [2, 12, -8],
  [10, 4, 12],
  [14, -8, 32],
  [26, -14, 46],
];
/** A 5 F catheter. */
const CATHETER_RADIUS_MM = 0.85;
/** Its wall and the undiluted contrast in it, as a multiple of a vessel at the bolus's peak. */
const CATHETER_DENSITY = 1.8;
const C_ARM = { sourceToDetectorMm: 1150, sourceToIsocentreMm: 760, secondaryAngleDeg: 0 };
const DETECTOR_MM = 230.4;
const FRAME_TIME_S = 0.1;

export interface RollOptions {
  seed?: number;
  /** The images' width and height in pixels. */
  size?: number;
  /** Each frame's primary angle. */
  anglesDeg?: readonly number[];
  /** In place of the catheter. */
  tree?: VesselTree;
}

/** One C-arm rolling over a head with a looping catheter in it. No frame is a mask. */
export function createRoll(options: RollOptions = {}): Phantom {
  const {
    seed = 1,
    size = 768,
    anglesDeg = Array.from({ length: 11 }, (_, frame) => 2 * frame - 10),
    tree = loopingCatheter(),
  } = options;
  const random = new Random(seed);
  const head = createHead(random);
  const roll = anglesDeg.map((primaryAngleDeg) => ({
    primaryAngleDeg,
    secondaryAngleDeg: C_ARM.secondaryAngleDeg,
  }));
  const spacingMm = Number((DETECTOR_MM / size).toFixed(4));
  const geometry = {
    ...C_ARM,
    ...roll[0],
    pixelSpacingMm: [spacingMm, spacingMm] as const,
    orientation: standardOrientation(roll[0]),
  };
  const image = { rows: size, columns: size };
  const frames = roll.map((angles) => {
    const view = rolledView(geometry, image, angles);
    const attenuation = projectHead(head, view);
    const discs = projectVessels(tree, view).map((disc) => ({
      ...disc,
      lengthMm: CATHETER_DENSITY * disc.lengthMm,
      arrivalS: 0,
    }));
    addContrast(attenuation, size, discs, BOLUS_PEAK_S);
    return createDetector(attenuation, random)(attenuation);
  });
  const timesS = roll.map((_, frame) => frame * FRAME_TIME_S);
  return { tree, runs: [{ ...image, geometry, roll, timesS, startS: 0, maskFrames: [], frames }] };
}

function loopingCatheter(): VesselTree {
  const [start, ...through] = CATHETER_PATH;
  const builder = new TreeBuilder(start, CATHETER_RADIUS_MM);
  const radiusMm = [CATHETER_RADIUS_MM, CATHETER_RADIUS_MM] as const;
  builder.addVessel(0, { through, radiusMm, speedMmPerS: Infinity });
  return { nodes: builder.nodes.map((node) => ({ ...node, arrivalS: null })) };
}

import { BOLUS_LEAD_S } from '../projector';
import { add, scale, standardOrientation, type Vec3 } from '../geometry';
import type { VesselTree } from '../vessel';
import { asymmetricTree } from './asymmetric-tree';
import { avmTree, type AvmAnatomy, type TrueMalformation } from './avm-tree';
import { carotidTree } from './carotid-tree';
import { fractalTree } from './fractal-tree';
import { createHead } from './head';
import { lesionArtery, type Sac } from './lesion-artery';
import { Random } from './random';
import { simulateRun, type RunPlan, type SimulatedRun } from './simulate-run';
import { sinus, varied, type Variation } from './variation';

export const PHANTOM_CASES = ['carotid', 'asymmetric', 'fractal', 'avm', 'lesions'] as const;
export type PhantomCase = (typeof PHANTOM_CASES)[number];

export interface Phantom {
  /** The truth, with arrival times in seconds after the frontal run's first frame. */
  tree: VesselTree;
  /** The frontal run, then the lateral one. */
  runs: SimulatedRun[];
  malformation?: TrueMalformation;
}

interface Recipe {
  grow: (seed: number) => VesselTree & Partial<AvmAnatomy> & { sac?: Sac };
  /** For a field that is smaller than the head. */
  detectorMm?: number;
  size: number;
  frameCount: number;
  frameTimeS: number;
}

const RECIPES: Record<PhantomCase, Recipe> = {
  carotid: { grow: carotidTree, size: 768, frameCount: 20, frameTimeS: 0.25 },
  asymmetric: { grow: asymmetricTree, size: 384, frameCount: 12, frameTimeS: 0.35 },
  fractal: {
    grow: (seed) => fractalTree({ levels: 2, seed }),
    size: 512,
    frameCount: 16,
    frameTimeS: 0.25,
  },
  avm: { grow: avmTree, size: 448, frameCount: 16, frameTimeS: 0.25 },
  lesions: { grow: lesionArtery, size: 256, detectorMm: 112, frameCount: 14, frameTimeS: 0.35 },
};

/** A frontal and a left lateral, which fire in turn. */
const PLANES = [
  { primaryAngleDeg: 0, sourceToDetectorMm: 1150, sourceToIsocentreMm: 760, startS: 0 },
  { primaryAngleDeg: 90, sourceToDetectorMm: 1190, sourceToIsocentreMm: 780, startS: 0.04 },
];
/** Covers a head at these distances. */
const DETECTOR_MM = 307.2;
const MASK_FRAMES = [0, 1];
/** From the last mask frame to the first trace of contrast; more than the lateral's delay. */
const INJECTION_DELAY_S = 0.15;
const HEAD_MOTION_MM = 0.35;
const WHOLE_RUN_S = 8;
const CIRCULATION_S = 3.8;

/**
 * A simulated biplane injection. `size` is the images' width and height in pixels.
 * `turnDeg` swings both arms toward LAO, and `shiftMm` moves the head, as for a second injection.
 * One that `lasts` goes on through the capillary and the venous phase.
 */
export function createPhantom(
  name: PhantomCase,
  options: {
    seed?: number;
    size?: number;
    turnDeg?: number;
    shiftMm?: Vec3;
    lasts?: boolean;
  } & Variation = {},
): Phantom {
  const recipe = RECIPES[name];
  const { seed = 1, size = recipe.size, turnDeg = 0, shiftMm = [0, 0, 0] } = options;
  const random = new Random(seed);
  const frameCount = options.lasts ? Math.ceil(WHOLE_RUN_S / recipe.frameTimeS) : recipe.frameCount;
  const timesS = Array.from({ length: frameCount }, (_, frame) => frame * recipe.frameTimeS);
  const inletArrivalS = timesS[Math.max(...MASK_FRAMES)] + INJECTION_DELAY_S + BOLUS_LEAD_S;
  const timed = ({ nodes }: VesselTree): VesselTree => ({
    nodes: nodes.map((node) => ({
      ...node,
      position: add(node.position, shiftMm),
      arrivalS: inletArrivalS + (node.arrivalS ?? 0),
    })),
  });
  const { tangle, malformation, sac, ...tree } = recipe.grow(seed);
  const patient = {
    tree: timed(varied(tree, options)),
    veins: options.lasts ? timed(sinus(CIRCULATION_S)) : undefined,
    tangle: tangle && timed(tangle),
    sac: sac && {
      ...sac,
      centre: add(sac.centre, shiftMm),
      arrivalS: inletArrivalS + sac.arrivalS,
    },
    head: createHead(random).map((part) => ({ ...part, centre: add(part.centre, shiftMm) })),
    maskOffsetMm: scale(random.direction(), HEAD_MOTION_MM),
  };
  const plans = PLANES.map(({ startS, primaryAngleDeg, ...distances }): RunPlan => {
    const angles = { primaryAngleDeg: primaryAngleDeg + turnDeg, secondaryAngleDeg: 0 };
    const spacingMm = Number(((recipe.detectorMm ?? DETECTOR_MM) / size).toFixed(4));
    return {
      rows: size,
      columns: size,
      timesS: [...timesS],
      startS,
      maskFrames: [...MASK_FRAMES],
      geometry: {
        ...angles,
        ...distances,
        pixelSpacingMm: [spacingMm, spacingMm],
        orientation: standardOrientation(angles),
      },
    };
  });
  const runs = plans.map((plan) => simulateRun(patient, plan, random));
  return { tree: patient.tree, runs, malformation };
}

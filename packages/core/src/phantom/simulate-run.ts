import {
  createView,
  subtract,
  type CArmAngles,
  type CArmGeometry,
  type ImageSize,
  type Vec3,
} from '../geometry';
import type { VesselTree } from '../vessel';
import { addContrast, projectBlush, projectVessels } from './contrast';
import { projectHead, type Ellipsoid } from './head';
import { projectSac, type Sac } from './lesion-artery';
import type { Random } from './random';

export interface RunPlan extends ImageSize {
  geometry: CArmGeometry;
  /** For a C-arm that moves: each frame's angles. */
  roll?: CArmAngles[];
  /** Seconds after this run's first frame. */
  timesS: number[];
  /** When that frame is taken, on the clock of the tree's arrival times. */
  startS: number;
  /** Counted from 0. */
  maskFrames: number[];
}

export interface SimulatedRun extends RunPlan {
  /** 12 bits: 1000 ln(intensity) plus a constant, so vessels are dark. */
  frames: Uint16Array[];
}

export interface Patient {
  tree: VesselTree;
  /** The channels of a nidus. */
  tangle?: VesselTree;
  sac?: Sac;
  /** With them, the tissue stains too. */
  veins?: VesselTree;
  head: readonly Ellipsoid[];
  /** Where the head lies during the mask frames, from where it lies after them. */
  maskOffsetMm: Vec3;
}

const VALUES_PER_LOG_UNIT = 1000;
const AIR_VALUE = 3900;
const LARGEST_VALUE = 4095;
/** Gives about 1 % of noise behind the middle of the head, as at a clinical DSA dose. */
const PHOTONS_IN_AIR = 80_000;
/** Noise is drawn from a table of this many bits, which is far quicker than Box and Muller. */
const NOISE_TABLE_BITS = 14;

export function simulateRun(patient: Patient, plan: RunPlan, random: Random): SimulatedRun {
  const view = createView(plan.geometry, plan);
  const background = projectHead(patient.head, view);
  const detect = createDetector(background, random);
  const discs = [patient.tree, patient.tangle, patient.veins].flatMap((tree) =>
    tree ? projectVessels(tree, view) : [],
  );
  if (patient.veins) discs.push(...projectBlush(patient.tree, view));
  if (patient.sac) discs.push(...projectSac(patient.sac, view));
  // Moving the C-arm one way is moving the head the other.
  const movedView = { ...view, source: subtract(view.source, patient.maskOffsetMm) };
  const maskBackground = projectHead(patient.head, movedView);

  const frames = plan.timesS.map((timeS, frameIndex) => {
    const attenuation = (
      plan.maskFrames.includes(frameIndex) ? maskBackground : background
    ).slice();
    addContrast(attenuation, plan.columns, discs, plan.startS + timeS);
    return detect(attenuation);
  });
  return { ...plan, frames };
}

/** Turns attenuation into stored values, with the noise of the photons that pass `background`. */
export function createDetector(
  background: Float32Array,
  random: Random,
): (attenuation: Float32Array) => Uint16Array {
  const noiseSd = background.map((value) => Math.exp(value / 2) / Math.sqrt(PHOTONS_IN_AIR));
  const normals = Float32Array.from({ length: 2 ** NOISE_TABLE_BITS }, () => random.normal());
  return (attenuation) => {
    const frame = new Uint16Array(attenuation.length);
    for (let index = 0; index < frame.length; index++) {
      const noise = noiseSd[index] * normals[random.bits() >>> (32 - NOISE_TABLE_BITS)];
      const value = AIR_VALUE - VALUES_PER_LOG_UNIT * (attenuation[index] + noise);
      frame[index] = Math.min(LARGEST_VALUE, Math.max(0, Math.round(value)));
    }
    return frame;
  };
}

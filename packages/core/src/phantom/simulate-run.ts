import {
  createView,
  project,
  scale,
  type CArmGeometry,
  type ImageSize,
  type Pixel,
  type Vec3,
} from '../geometry';
import type { VesselTree } from '../tree';
import { addContrast, projectVessels } from './contrast';
import { projectHead, type Ellipsoid } from './head';
import type { Random } from './random';

export interface RunPlan extends ImageSize {
  geometry: CArmGeometry;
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
  head: readonly Ellipsoid[];
  /** Where the head lies during the mask frames, from where it lies once the vessels fill. */
  maskOffsetMm: Vec3;
}

const VALUES_PER_LOG_UNIT = 1000;
const AIR_VALUE = 3900;
const LARGEST_VALUE = 4095;
/** Gives about 1 % of noise behind the middle of the head, as at a clinical DSA dose. */
const PHOTONS_IN_AIR = 80_000;
/** The head has settled this long after the last mask frame, before the bolus arrives. */
const SETTLING_S = 0.5;
/** Noise is drawn from a table of this many bits, which is far quicker than Box and Muller. */
const NOISE_TABLE_BITS = 14;

export function simulateRun(patient: Patient, plan: RunPlan, random: Random): SimulatedRun {
  const view = createView(plan.geometry, plan);
  const background = projectHead(patient.head, view);
  const noiseSd = background.map((value) => Math.exp(value / 2) / Math.sqrt(PHOTONS_IN_AIR));
  const normals = Float32Array.from({ length: 2 ** NOISE_TABLE_BITS }, () => random.normal());
  const discs = projectVessels(patient.tree, view);
  const lastMaskS = plan.timesS[Math.max(...plan.maskFrames)];
  const centre = project(view, [0, 0, 0]);

  const frames = plan.timesS.map((timeS) => {
    const unsettled = Math.min(1, Math.max(0, 1 - (timeS - lastMaskS) / SETTLING_S));
    const moved = project(view, scale(patient.maskOffsetMm, unsettled));
    const attenuation = shifted(background, plan, { x: moved.x - centre.x, y: moved.y - centre.y });
    addContrast(attenuation, plan.columns, discs, plan.startS + timeS);
    const frame = new Uint16Array(attenuation.length);
    for (let index = 0; index < frame.length; index++) {
      const noise = noiseSd[index] * normals[random.bits() >>> (32 - NOISE_TABLE_BITS)];
      const value = AIR_VALUE - VALUES_PER_LOG_UNIT * (attenuation[index] + noise);
      frame[index] = Math.min(LARGEST_VALUE, Math.max(0, Math.round(value)));
    }
    return frame;
  });
  return { ...plan, frames };
}

/** A copy, moved by bilinear interpolation, with the border repeated. */
function shifted(image: Float32Array, { rows, columns }: ImageSize, by: Pixel): Float32Array {
  if (by.x === 0 && by.y === 0) return image.slice();
  const moved = new Float32Array(image.length);
  for (let row = 0; row < rows; row++) {
    const y = Math.min(rows - 1, Math.max(0, row - by.y));
    const top = Math.min(rows - 2, Math.floor(y));
    for (let column = 0; column < columns; column++) {
      const x = Math.min(columns - 1, Math.max(0, column - by.x));
      const left = Math.min(columns - 2, Math.floor(x));
      const at = top * columns + left;
      const upper = image[at] + (x - left) * (image[at + 1] - image[at]);
      const lower =
        image[at + columns] + (x - left) * (image[at + columns + 1] - image[at + columns]);
      moved[row * columns + column] = upper + (y - top) * (lower - upper);
    }
  }
  return moved;
}

import type { Pixel } from '../../geometry';
import type { Intensity, Run, RunDescription } from '../run';

export const SIDE = 128;

/** Columns of the upright vessels, which the bolus climbs from the bottom row. */
export const TRUNK_X = 44;
export const BRANCH_X = 84;
export const TRUNK_PEAK = 0.5;
export const CLEAR: Pixel = { x: 64, y: 64 };

export const LOG: Intensity = { scale: 'log', inverted: false, bitsStored: 12, toLinear: null };

/** What one level of `LOG` values is worth without a table. */
const LEVELS_PER_UNIT = 1024;

export interface Scene {
  frameCount: number;
  bone(x: number, y: number): number;
  iodine(x: number, y: number, timeS: number): number;
  shift(frame: number): Pixel;
  noise: number;
  /** From attenuation to the stored value. */
  store(attenuation: number): number;
  /** A value that replaces the stored one, as a shutter or text does. */
  overlay(x: number, y: number): number | null;
  header: Partial<RunDescription>;
}

/** A gamma variate that peaks at 1, one second after it starts. */
export function bolus(ageS: number): number {
  return ageS > 0 ? (ageS * Math.exp(1 - ageS)) ** 3 : 0;
}

/** The age at which `bolus` first reaches a half. */
export const HALF_PEAK_AGE_S = 0.4647;

export function onsetS(y: number): number {
  return 1 + (SIDE - y) / SIDE;
}

export function tube(offsetPx: number, radiusPx: number): number {
  return Math.sqrt(Math.max(0, 1 - (offsetPx / radiusPx) ** 2));
}

export function vessels(x: number): number {
  return TRUNK_PEAK * tube(x - TRUNK_X, 4) + 0.2 * tube(x - BRANCH_X, 2);
}

export function skull(x: number, y: number): number {
  const ring = Math.exp(-(((Math.hypot(x - 60, y - 66) - 45) / 3) ** 2));
  const texture = Math.sin(x / 3.1 + 2 * Math.sin(y / 7)) * Math.sin(y / 3.7 + Math.sin(x / 11));
  return 0.5 + x / 200 + 0.5 * ring + 0.1 * texture;
}

/** Normal deviates that are the same on every call. */
function seededNoise(): () => number {
  let state = 20_011;
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const HEAD: Scene = {
  frameCount: 16,
  bone: skull,
  iodine: (x, y, timeS) => vessels(x) * bolus(timeS - onsetS(y)),
  shift: () => ({ x: 0, y: 0 }),
  noise: 0.005,
  store: (attenuation) => 3500 - LEVELS_PER_UNIT * attenuation,
  overlay: () => null,
  header: {},
};

/** A small run at 4 frames a second; by default a still head whose header names two mask frames. */
export function runOf(changes: Partial<Scene> = {}): Run {
  const scene = { ...HEAD, ...changes };
  const deviate = seededNoise();
  const timesS = Array.from({ length: scene.frameCount }, (_, frame) => frame / 4);
  const frames = timesS.map((timeS, frame) => {
    const shift = scene.shift(frame);
    return new Uint16Array(SIDE * SIDE).map((_, at) => {
      const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
      const [headX, headY] = [x - shift.x, y - shift.y];
      const attenuation = scene.bone(headX, headY) + scene.iodine(headX, headY, timeS);
      const stored = scene.store(attenuation + scene.noise * deviate());
      return scene.overlay(x, y) ?? Math.max(0, Math.round(stored));
    });
  });
  const description = {
    id: '1.2.3',
    name: 'Run 7',
    rows: SIDE,
    columns: SIDE,
    frameCount: scene.frameCount,
    timesS: { value: timesS, from: 'header' },
    intensity: LOG,
    mask: { frames: [0, 1], shift: null },
    statedSubtracted: false,
    roll: null,
    ...scene.header,
  } as RunDescription;
  return { description, frames };
}

/** As archives hold it: flat, 8 bits, no mask, and the lower trunk filled from the first frame. */
export const STORED_SUBTRACTED: Partial<Scene> = {
  frameCount: 6,
  bone: () => 0,
  iodine: (x, y, timeS) => HEAD.iodine(x, y, timeS + 1.75),
  store: (attenuation) => 180 - 300 * attenuation,
  header: { mask: null, intensity: { ...LOG, scale: 'display', bitsStored: 8 } },
};

export function at(x: number, y: number): number {
  return y * SIDE + x;
}

export function rootMeanSquare(values: Float32Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
}

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCase } from '@vessel3d/core/case';
import type { Vec3 } from '@vessel3d/core/geometry';
import { Pipeline } from '@vessel3d/core/pipeline';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import type { Run } from '@vessel3d/core/run';
import type { VesselModel, VesselTree } from '@vessel3d/core/vessel';
import { readRun } from '@vessel3d/dicom/file';
import { CACHE, PYTHON, readTree } from '../support/data';

const SIMULATOR = fileURLToPath(new URL('simulate-roll.py', import.meta.url));
const STEP_DEG = 2;

/** What `simulate-roll.py` renders, apart from the angles. */
type Subject = { seed: number } & ({ narrowing: number } | { tree: string });

export interface RollCase {
  folder: string;
  truth: VesselTree;
  /** Of a catheter: how often it touches an epipolar plane, and where it is narrowest. */
  sidePoints: number;
  narrowest: Vec3;
}

/** Rolls over `spanDeg`, a frame every two degrees. Every third one is cranial as well as sideways. */
export function simulateRolls(spanDeg: number, subjects: Subject[]): RollCase[] {
  const count = spanDeg / STEP_DEG + 1;
  const cases = subjects.map((subject) => {
    const slope = subject.seed % 3 ? 0 : Math.PI / 6;
    const angles = Array.from({ length: count }, (_, frame) => {
      const deg = frame * STEP_DEG - spanDeg / 2;
      return [deg * Math.cos(slope), deg * Math.sin(slope)].map((one) => Number(one.toFixed(2)));
    });
    const plan = { ...subject, angles, pair: [count >> 1, (count >> 1) + 1] };
    const hash = createHash('sha256').update(readFileSync(SIMULATOR)).update(JSON.stringify(plan));
    return { ...plan, folder: join(CACHE, `roll-${hash.digest('hex').slice(0, 12)}`) };
  });
  const missing = cases.filter(({ folder }) => !existsSync(folder));
  if (missing.length) {
    execFileSync(PYTHON, ['-B', SIMULATOR, JSON.stringify(missing)]);
  }
  return cases.map(({ folder }) => ({
    ...(JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8')) as RollCase),
    folder,
    truth: readTree(join(folder, 'truth.swc')),
  }));
}

export interface Reconstructed {
  run: Run;
  model: VesselModel;
  /** From the file's bytes to the tree and its volume. */
  cpuS: number;
}

/** With nothing drawn and no method named, as the viewer and the command line do it. */
export async function reconstructRoll(file: string): Promise<Reconstructed> {
  const before = process.cpuUsage();
  const { run } = await readRun(readFileSync(file), basename(file));
  const pipeline = new Pipeline();
  pipeline.addRun(run);
  const input = createCase('2.25.1', [run.description], false);
  const { model } = await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION);
  const { user, system } = process.cpuUsage(before);
  if (!model) throw new Error(`${file} gave no tree`);
  return { run, model, cpuS: (user + system) / 1e6 };
}

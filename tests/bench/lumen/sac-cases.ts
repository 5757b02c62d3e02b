import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Vec3 } from '@vessel3d/core/geometry';
import { bravaFile, bravaSubjects, CACHE, PYTHON, SIDES, simulate } from '../support/data';
import { FIRST_UNTUNED_SUBJECT } from '../support/flow-reference';

const MAKE_SAC = fileURLToPath(new URL('./make-sac.py', import.meta.url));

/** Each lumen is filmed in these ways in turn. */
const FILMINGS = [
  [],
  ['angles=[[-30,10],[60,0]]', 'twigs=20'],
  ['angles=[[20,25],[105,-5]]'],
  ['angles=[[0,-10],[-90,0]]', 'twigs=20'],
];

export interface SacCase {
  name: string;
  folder: string;
  truth: Record<'volume_mm3' | 'maximal_diameter_mm' | 'height_mm' | 'neck_mm', number> & {
    centre: Vec3;
  };
}

function film(name: string, lumenFile: string, turn: number): SacCase {
  const settings = ['size=512', 'detector_mm=170', ...FILMINGS[turn % FILMINGS.length]];
  const folder = simulate(lumenFile, 'clinical', ['--seed', String(turn), '--set', ...settings]);
  const lesions = readFileSync(join(folder, 'lesions.json'), 'utf8');
  return { name, folder, truth: (JSON.parse(lesions) as { aneurysm: SacCase['truth'] }).aneurysm };
}

/** Aneurisk's lumens, and then again from other angles. They are for measuring only. */
export function patientSac(data: string, index: number): SacCase {
  const folder = join(data, 'data/aneurisk');
  const files = readdirSync(folder).filter((file) => file.endsWith('.nii.gz'));
  const [at, round] = [index % files.length, Math.floor(index / files.length)];
  return film(`${files[at].slice(0, 5)} ${round + 1}`, join(folder, files[at]), at + round);
}

/** A lobed sac on a training subject's artery. The method's constants were chosen on these. */
export function grownSac(data: string, seed: number): SacCase {
  const trees = bravaSubjects(data)
    .filter((subject) => subject < FIRST_UNTUNED_SUBJECT)
    .map((subject, at) => bravaFile(data, subject, SIDES[at % 2], 'carotid'))
    .filter(existsSync);
  const file = join(CACHE, `sac-${seed}.nii.gz`);
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(file))
    execFileSync(PYTHON, ['-B', MAKE_SAC, trees[seed % trees.length], file, String(seed)]);
  return film(`grown ${seed}`, file, seed >> 1);
}

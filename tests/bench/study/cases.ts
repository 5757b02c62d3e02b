import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Vec3 } from '@vessel3d/core/geometry';
import { bravaSubjects, madeOnce, PYTHON } from '../support/data';
import { FIRST_UNTUNED_SUBJECT } from '../support/flow-reference';

const SIMULATOR = fileURLToPath(new URL('./simulate-part.py', import.meta.url));

/** A thrombectomy's runs last until the tissue has filled. */
const SETTINGS = { diagnostic: [], thrombectomy: ['--set', 'seconds=7', 'blush=0.07'] };
export type Part = keyof typeof SETTINGS;

export interface TrueInjection {
  /** As the reference simulator writes a pair. */
  folder: string;
  from_subject: number[][];
  artery: string;
  side: string | null;
  occlusion: Vec3 | null;
  reperfused: number;
}

export interface SimulatedStudy {
  subject: string;
  folder: string;
  injections: TrueInjection[];
  scan: { folder: string; from_subject: number[][] };
}

/** Those that have all three arteries. Constants are chosen on the `tuned` ones only. */
export const studySubjects = (data: string, kind: 'tuned' | 'untuned' = 'untuned'): string[] =>
  bravaSubjects(data).filter(
    (name) =>
      name >= FIRST_UNTUNED_SUBJECT === (kind === 'untuned') &&
      existsSync(join(data, 'data/brava', name, 'basilar.swc')),
  );

/** Each subject has a seed of its own, and so its own poses. */
export function simulatedStudy(data: string, subject: string, part: Part): SimulatedStudy {
  const seed = String(1 + bravaSubjects(data).indexOf(subject));
  const options = ['--preset', 'clinical', '--seed', seed, ...SETTINGS[part]];
  const folder = madeOnce(`${part}-${subject}`, (out) =>
    execFileSync(PYTHON, ['-B', SIMULATOR, join(data, 'data/brava', subject), out, ...options], {
      env: { ...process.env, PART: part },
    }),
  );
  const truth = JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8')) as Record<
    Part,
    TrueInjection[]
  > &
    Pick<SimulatedStudy, 'scan'>;
  return {
    subject,
    folder,
    injections: truth[part].map((own, at) => ({ ...own, folder: join(folder, part, `${at + 1}`) })),
    scan: { ...truth.scan, folder: join(folder, 'scan') },
  };
}

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Vec3 } from '@vessel3d/core/geometry';
import type { ScanVessels } from '@vessel3d/core/scan';
import { openScan } from '../../../packages/cli/src/io/scan-files';
import { bravaSubjects, madeOnce, PYTHON } from '../support/data';
import { FIRST_UNTUNED_SUBJECT } from '../support/flow-reference';

const SIMULATOR = fileURLToPath(new URL('./simulate-part.py', import.meta.url));

const VARIANTS = fileURLToPath(new URL('./simulate-variant.py', import.meta.url));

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
  /** Of a variant with tissue, by plane. */
  splits?: number[];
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
const optionsFor = (data: string, subject: string): string[] => [
  ...['--preset', 'clinical'],
  ...['--seed', String(1 + bravaSubjects(data).indexOf(subject))],
];

export function simulatedStudy(data: string, subject: string, part: Part): SimulatedStudy {
  const options = [...optionsFor(data, subject), ...SETTINGS[part]];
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

/** As simulate-variant.py describes it, with the simulator's settings as `name=value`. */
export interface Variant {
  site?: 'ICA' | 'M1' | 'A2' | 'BA' | 'P1' | number;
  collaterals?: number;
  narrowed?: Record<string, number>;
  tissue?: (readonly [delayS: number, transitS: number])[];
  settings?: readonly string[];
}

export function simulatedVariant(data: string, subject: string, variant: Variant): TrueInjection {
  const VARIANT = JSON.stringify(variant);
  const name = createHash('sha256').update(VARIANT).digest('hex').slice(0, 8);
  const options = [...optionsFor(data, subject), '--set', ...(variant.settings ?? [])];
  const folder = madeOnce(`variant-${subject}-${name}`, (out) =>
    execFileSync(PYTHON, ['-B', VARIANTS, join(data, 'data/brava', subject), out, ...options], {
      env: { ...process.env, VARIANT },
    }),
  );
  return {
    ...(JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8')) as TrueInjection),
    folder,
  };
}

const STROKE = ['seconds=7', 'blush=0.07'];
const OTHER_SITES = ['ICA', 'A2', 'BA', 'P1'] as const;
const TISSUE = ['size=512', 'blush=0', 'seconds=12'];

/** The simulator would stain the tissue round a trunk's stump. */
const closedAt = (site: (typeof OTHER_SITES)[number]): Variant => ({
  site,
  settings: site === 'ICA' || site === 'BA' ? ['seconds=7', 'blush=0'] : STROKE,
});

/** For the subject in this place of a list, so that each kind comes up several times. */
export const variantsAt = (
  at: number,
): Record<
  | 'oblique'
  | 'spasm'
  | 'site'
  | 'otherSite'
  | 'branch'
  | 'collaterals'
  | 'tissue'
  | 'longInjection',
  Variant
> => {
  const tissue = [
    [0.8 + 0.2 * (at % 3), 2 + 0.5 * (at % 4)],
    [2 - 0.2 * (at % 2), 4 - 0.5 * (at % 3)],
  ] as const;
  return {
    oblique: { settings: ['angles=[[41,18],[133,-2]]'] },
    spasm: { narrowed: at % 2 ? { ICA: 0.3, M1: 0.5 } : { ICA: 0.5, M1: 0.3 } },
    site: closedAt(OTHER_SITES[at % 4]),
    otherSite: closedAt(OTHER_SITES[(at + 2) % 4]),
    branch: { site: at % 2 ? 0.2 : 0.6, settings: STROKE },
    collaterals: { site: 'M1', collaterals: 2.5, settings: STROKE },
    tissue: { tissue: [...tissue], settings: TISSUE },
    longInjection: { tissue: [...tissue], settings: [...TISSUE, 'bolus_seconds=1.8'] },
  };
};

export function mraOf({ scan }: SimulatedStudy): Promise<ScanVessels> {
  const opened = openScan({ scan: scan.folder, samePatient: true }, {});
  if (!opened) throw new Error('no scan');
  return opened.findVessels();
}

/** Ten that nothing was tuned on. STUDY_SUBJECTS=2 takes fewer, and STUDY_TUNED=1 the others. */
export const benchSubjects = (data: string): string[] =>
  studySubjects(data, process.env.STUDY_TUNED ? 'tuned' : 'untuned').slice(
    0,
    Number(process.env.STUDY_SUBJECTS ?? 10),
  );

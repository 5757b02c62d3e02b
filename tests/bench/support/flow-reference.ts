import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bravaFile, bravaSubjects, PYTHON, REFERENCE, SIDES, simulate, withCalibre } from './data';

/** Every constant and weight of the flow method was chosen on the subjects before this one. */
export const FIRST_UNTUNED_SUBJECT = 'BH0020';

/** Clear of the simulator's own seed. */
const SEED_STEP = 7;

const PATIENT_CHECKS = fileURLToPath(new URL('./patient-checks.py', import.meta.url));

const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

/** Runs a script, and prints the CPU seconds that it took. */
const TIMED = `
import runpy, sys, time
sys.argv = sys.argv[1:]
runpy.run_path(sys.argv[0], run_name="__main__")
print(time.process_time())`;

/** Prints, for each tenth of confidence, the length marked so and how much of it is right. */
const CALIBRATION = `
import json, sys
import numpy as np
from scipy.spatial import cKDTree
from score_tree import align, read_swc, sample
truth, result = sample(sys.argv[1]), sample(sys.argv[2])
index = cKDTree(truth["xyz"])
gap, nearest = index.query(align(result["xyz"], index))
tenth = np.minimum(9, 10 * read_swc(sys.argv[2])[4][result["node"], 1]).astype(int)
right = gap <= np.maximum(1, truth["radius"][nearest])
print(json.dumps([np.bincount(tenth, result["length"] * k, 10).tolist() for k in (1, right)]))`;

/** Copies a case, with half of its pixels one grey value higher. */
const ROUNDED = `
import shutil, sys
import numpy as np, pydicom
shutil.copytree(sys.argv[1], sys.argv[2], dirs_exist_ok=True)
for plane in "ab":
    file = f"{sys.argv[2]}/plane-{plane}.dcm"
    run = pydicom.dcmread(file)
    pixels = run.pixel_array
    raised = pixels + np.random.default_rng(ord(plane)).integers(0, 2, pixels.shape, pixels.dtype)
    run.PixelData = np.minimum(raised, 2 ** run.BitsStored - 1).astype(pixels.dtype).tobytes()
    run.save_as(file)`;

export type Figures = Partial<Record<string, number>>;

export interface SimulatedCase {
  name: string;
  folder: string;
}

export interface Variation {
  /** The simulator's, as `name=value`. */
  settings?: readonly string[];
  /** A factor on every radius. */
  calibre?: number;
}

/** Carotid trees that nothing was tuned on, left and right in turn. Once all are used, they come again with another seed. */
export function untunedCase(
  data: string,
  preset: string,
  index: number,
  { settings = [], calibre = 1 }: Variation = {},
): SimulatedCase {
  const trees = bravaSubjects(data)
    .filter((name) => name >= FIRST_UNTUNED_SUBJECT)
    .map((subject, at) => ({ subject, side: SIDES[at % 2] }))
    .filter(({ subject, side }) => existsSync(bravaFile(data, subject, side, 'carotid')));
  const { subject, side } = trees[index % trees.length];
  const traced = bravaFile(data, subject, side, 'carotid');
  const treeFile = calibre === 1 ? traced : withCalibre(traced, calibre);
  const seed = Math.floor(index / trees.length);
  const folder = simulate(treeFile, preset, [
    ...(seed ? ['--seed', String(SEED_STEP * seed)] : []),
    ...(settings.length ? ['--set', ...settings] : []),
  ]);
  return { name: `${subject} ${side}${seed ? ' again' : ''}`, folder };
}

export function* untunedCases(
  data: string,
  preset: string,
  count: number,
): Generator<SimulatedCase> {
  for (let index = 0; index < count; index++) yield untunedCase(data, preset, index);
}

export const planeFiles = (folder: string): string[] =>
  ['a', 'b'].map((plane) => join(folder, `plane-${plane}.dcm`));

function python(...args: string[]): string {
  return execFileSync(PYTHON, ['-B', ...args], { encoding: 'utf8', env: ONE_THREAD });
}

export function withOtherRounding(folder: string): string {
  const copy = `${folder}-rounded`;
  python('-c', ROUNDED, folder, copy);
  return copy;
}

export function scoreTree(
  folder: string,
  swcFile: string,
  truthName = 'truth.swc',
  toleranceMm = 1,
): Figures {
  const scorer = join(REFERENCE, 'score_tree.py');
  return JSON.parse(
    python(scorer, join(folder, truthName), swcFile, String(toleranceMm)),
  ) as Figures;
}

/** By tenths of confidence: the length in mm that is marked so, and the part that is right. */
export function lengthsByConfidence(folder: string, swcFile: string): number[][] {
  const printed = python('-c', CALIBRATION, join(folder, 'truth.swc'), swcFile);
  return JSON.parse(printed) as number[][];
}

export function scoreViews(resultFolder: string, runFiles: string[]): Figures {
  const [reference, own] = [join(REFERENCE, 'score_views.py'), PATIENT_CHECKS].map(
    (scorer) => JSON.parse(python(scorer, resultFolder, ...runFiles)) as Figures,
  );
  return { ...reference, ...own };
}

/** The Python sketch's figures for a case, with `cpu_s`. It has one thread. */
export function runSketch(folder: string): Figures {
  const [sketch, swcFile] = [join(REFERENCE, 'flow_tomography.py'), join(folder, 'sketch.swc')];
  const cpuS = Number(python('-c', TIMED, sketch, folder, swcFile));
  return { ...scoreTree(folder, swcFile), cpu_s: cpuS };
}

/** The same, kept beside the case. */
export function sketchFigures(folder: string): Figures {
  const kept = join(folder, 'sketch.json');
  if (!existsSync(kept)) writeFileSync(kept, JSON.stringify(runSketch(folder)));
  return JSON.parse(readFileSync(kept, 'utf8')) as Figures;
}

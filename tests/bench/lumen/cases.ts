import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { addScaled, cross, normalise, scale, toRadians, type Vec3 } from '@vessel3d/core/geometry';
import { Random } from '@vessel3d/core/phantom';
import { formatSwc, type VesselNode } from '@vessel3d/core/vessel';
import { bravaFile, PYTHON, REFERENCE, SIDES } from '../support/data';
import { planeFiles } from '../support/flow-reference';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const CACHE = join(ROOT, '.cache/bench');

const ARTERY_MM = 60;
export const NODE_MM = 0.25;
/** The middle of the detector at the preset's own pixel size, which is all that one artery needs. */
const CROPPED = { size: 320, zoom: [3.2, 3.2] };
const SECOND_PAIR = { turnDeg: 45, shiftMm: 2, iodine: 0.8 * 0.12 };

export interface Artery {
  seed: number;
  diameterMm: number;
  /** The share of the diameter that is lost; 0 in a healthy artery. */
  narrowing: number;
  /** The whole length of the narrowing, which is one period of a cosine. */
  lesionMm: number;
  /** The narrowest node. */
  throat: number;
  nodes: VesselNode[];
}

export interface LumenCase {
  folder: string;
  files: string[];
}

/** A tube of 2 to 5 mm that climbs at up to 35° from the body's axis, and bends in two directions. */
export function curvedArtery(seed: number, isHealthy = false): Artery {
  const random = new Random(7919 * seed);
  const diameterMm = random.between(2, 5);
  const narrowing = isHealthy ? 0 : random.between(0.3, 0.7);
  const lesionMm = random.between(6, 14);
  const throat = Math.round((random.between(0.4, 0.6) * ARTERY_MM) / NODE_MM);
  const [tilt, heading] = [toRadians(random.between(0, 35)), random.between(0, 2 * Math.PI)];
  const axis: Vec3 = [
    Math.sin(tilt) * Math.cos(heading),
    Math.sin(tilt) * Math.sin(heading),
    Math.cos(tilt),
  ];
  const across = normalise(cross(axis, random.direction()));
  const bends = [across, cross(axis, across)].map((toward) => ({
    toward,
    slope: random.between(0.3, 0.8),
    waveMm: random.between(35, 70),
    phase: random.between(0, 2 * Math.PI),
  }));
  let position: Vec3 = [0, 0, 0];
  const nodes = Array.from({ length: ARTERY_MM / NODE_MM + 1 }, (_, at): VesselNode => {
    const direction = bends.reduce(
      (sum, { toward, slope, waveMm, phase }) =>
        addScaled(sum, toward, slope * Math.sin((2 * Math.PI * at * NODE_MM) / waveMm + phase)),
      axis,
    );
    position = addScaled(position, normalise(direction), NODE_MM);
    const within = Math.min(0.5, (Math.abs(at - throat) * NODE_MM) / lesionMm);
    const radiusMm = (diameterMm / 2) * (1 - narrowing * Math.cos(Math.PI * within) ** 2);
    return { position, radiusMm, parent: at - 1, type: 1, arrivalS: 0, confidence: 1 };
  });
  return { seed, diameterMm, narrowing, lesionMm, throat, nodes };
}

export function simulateArtery({ seed, nodes }: Artery): LumenCase {
  return simulateClinical(formatSwc({ nodes }), seed, CROPPED);
}

/** A sac of 4 to 10 mm at its longest, and at least 0.7 of that along its other axes. */
export function simulateAneurysm(data: string, subject: string, seed: number): LumenCase {
  const random = new Random(104_729 * seed);
  const longestMm = random.between(4, 10);
  const longest = seed % 3;
  const diametersMm = [0, 1, 2].map((axis) =>
    axis === longest ? longestMm : Math.max(4, longestMm * random.between(0.7, 1)),
  );
  const tree = readFileSync(bravaFile(data, subject, SIDES[seed % 2], 'carotid'), 'utf8');
  return simulateClinical(tree, seed, { aneurysm_mm: diametersMm });
}

/** The artery with 2:1 sections, filmed twice. The patient moves by `shift` between the pairs. */
export function simulateDual({ seed, nodes }: Artery): LumenCase & { shift: Vec3 } {
  const random = new Random(1_299_709 * seed);
  const shift = scale(random.direction(), SECOND_PAIR.shiftMm);
  const turn = random.between(0, Math.PI);
  const { turnDeg, iodine } = SECOND_PAIR;
  const angles = [
    [turnDeg - 4, 10],
    [turnDeg - 92, -2],
  ];
  const settings = JSON.stringify({
    seed,
    ratio: 2,
    flatAlong: [Math.cos(turn), Math.sin(turn), 0],
    pairs: [CROPPED, { ...CROPPED, angles, iodine, table_mm: shift }],
  });
  const script = join(ROOT, 'tests/bench/lumen/dual-biplane.py');
  const folder = cached(formatSwc({ nodes }), settings, (tree, out) => [
    ...[script, tree, out, settings],
  ]);
  const files = ['pair-1', 'pair-2'].flatMap((pair) => planeFiles(join(folder, pair)));
  return { folder, files, shift };
}

function simulateClinical(swc: string, seed: number, changes: object): LumenCase {
  const options = [
    ...['--preset', 'clinical', '--seed', `${seed}`, '--set'],
    ...Object.entries(changes).map(([name, value]) => `${name}=${JSON.stringify(value)}`),
  ];
  const simulator = join(REFERENCE, 'simulate_dsa.py');
  const folder = cached(swc, options.join(), (tree, out) => [
    ...[simulator, tree, out, ...options],
  ]);
  return { folder, files: planeFiles(folder) };
}

function cached(
  swc: string,
  settings: string,
  commandFor: (treeFile: string, out: string) => string[],
): string {
  const simulator = readFileSync(join(REFERENCE, 'simulate_dsa.py'));
  const hash = createHash('sha256').update(simulator).update(swc).update(settings);
  const folder = join(CACHE, `lumen-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.unfinished`;
  mkdirSync(unfinished, { recursive: true });
  writeFileSync(join(unfinished, 'tree.swc'), swc);
  execFileSync(PYTHON, ['-B', ...commandFor(join(unfinished, 'tree.swc'), unfinished)]);
  renameSync(unfinished, folder);
  return folder;
}

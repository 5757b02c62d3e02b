import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assumedBiplaneGeometry, type TimedPlane } from '@vessel3d/core/calibrate';
import { secondsBetween } from '@vessel3d/core/case';
import {
  createView,
  mmPerPixelAt,
  project,
  resolveGeometry,
  triangulate,
  type View,
} from '@vessel3d/core/geometry';
import { DEFAULT_ARRIVAL, subtractRun, type Run } from '@vessel3d/core/run';
import { createTracer } from '@vessel3d/core/trace';
import { readRun } from '@vessel3d/dicom/file';
import { PYTHON, readTree, REFERENCE } from './support/data';

/** As calibration-truth.py writes it. */
interface TruePlane {
  view: Pick<View, 'source' | 'beam' | 'right' | 'down' | 'sourceToDetectorMm'>;
  startS: number;
  gain: number;
}

const CACHE = fileURLToPath(new URL('../../.cache/bench', import.meta.url));
const RECORDER = fileURLToPath(new URL('calibration-truth.py', import.meta.url));

/** The simulator's output folder, with the planes' true geometry. `changes` are its `--set`. */
export function simulateWithTruth(
  treeFile: string,
  preset: string,
  changes: readonly string[],
): string {
  const hash = createHash('sha256').update(changes.join());
  for (const file of [join(REFERENCE, 'simulate_dsa.py'), treeFile])
    hash.update(readFileSync(file));
  const folder = join(CACHE, `calibration-${preset}-${hash.digest('hex').slice(0, 12)}`);
  // The truth is written last, so an interrupted run is made again.
  if (!existsSync(join(folder, 'planes.json'))) {
    execFileSync(PYTHON, [
      '-B',
      RECORDER,
      treeFile,
      folder,
      '--preset',
      preset,
      '--set',
      ...changes,
    ]);
  }
  return folder;
}

export const readTruePlanes = (folder: string): TruePlane[] =>
  JSON.parse(readFileSync(join(folder, 'planes.json'), 'utf8')) as TruePlane[];

/** Placed as their headers say. */
export async function readPlanes(files: readonly string[]): Promise<TimedPlane[]> {
  const runs = await readRuns(files);
  return runs.map((run) => {
    const geometry = resolveGeometry(run.description.geometry);
    if (!geometry.complete) throw new Error(`${run.description.name}: ${geometry.problems[0]}`);
    const startS = secondsBetween(runs[0].description, run.description) ?? 0;
    return planeOf(run, createView(geometry.complete, run.description), startS);
  });
}

/** A frontal and a lateral, whatever their headers say. */
export async function readAssumedPlanes(
  files: readonly string[],
  lateralFaces: 'left' | 'right',
): Promise<TimedPlane[]> {
  const runs = await readRuns(files);
  const geometries = assumedBiplaneGeometry(runs[0].description, runs[1].description, lateralFaces);
  return runs.map((run, at) => planeOf(run, createView(geometries[at], run.description), 0));
}

/** With its vessels detected, as the pipeline has them before it calibrates. */
export function withLines(plane: TimedPlane): TimedPlane {
  const tracer = createTracer(plane.subtracted, mmPerPixelAt(plane.view, [0, 0, 0]));
  return { ...plane, lines: tracer.detect(DEFAULT_ARRIVAL) };
}

/** The root mean square of the gap between the two rays through each true point's pixels. */
export function epipolarErrorMm(folder: string, views: readonly View[]): number {
  const actual = readTruePlanes(folder).map(({ view }, at) => ({ ...views[at], ...view }));
  const squares = readTree(join(folder, 'truth.swc')).nodes.flatMap(({ position }) => {
    const [a, b] = actual.map((view) => project(view, position));
    const { rows, columns } = views[0];
    const seen = [a, b].every(({ x, y }) => x >= 0 && y >= 0 && x < columns && y < rows);
    return seen ? [(triangulate(views[0], a, views[1], b)?.gapMm ?? Infinity) ** 2] : [];
  });
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}

async function readRuns(files: readonly string[]): Promise<Run[]> {
  const read = await Promise.all(files.map((file) => readRun(readFileSync(file), basename(file))));
  return read.map(({ run }) => run);
}

function planeOf(run: Run, view: View, startS: number): TimedPlane {
  return { name: run.description.name, view, subtracted: subtractRun(run, {}), startS, lines: [] };
}

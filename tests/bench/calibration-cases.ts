import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { assumedBiplaneGeometry } from '@vessel3d/core/calibrate';
import { secondsBetween } from '@vessel3d/core/case';
import {
  createView,
  project,
  resolveGeometry,
  triangulate,
  type View,
} from '@vessel3d/core/geometry';
import type { TimedPlane } from '@vessel3d/core/reconstruct';
import { subtractRun, type Run } from '@vessel3d/core/run';
import { readRun } from '@vessel3d/dicom/file';
import { readTree } from './support/data';

/** As calibration-truth.py writes it. */
interface TruePlane {
  view: Pick<View, 'source' | 'beam' | 'right' | 'down' | 'sourceToDetectorMm'>;
  startS: number;
  gain: number;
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

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  alignClocks,
  mapCircle,
  matchRuns,
  type ComparedRun,
} from '@vessel3d/core/analysis/comparison';
import {
  createView,
  mmPerPixelAt,
  pixelDistance,
  project,
  resolveGeometry,
  type View,
} from '@vessel3d/core/geometry';
import { median, spreadItems } from '@vessel3d/core/math';
import {
  curveAt,
  curveFigures,
  curveLimits,
  DEFAULT_ARRIVAL,
  subtractRun,
  type CurveFigures,
  type CurveLimits,
} from '@vessel3d/core/run';
import type { Circle } from '@vessel3d/core/trace';
import type { VesselTree } from '@vessel3d/core/vessel';
import { readRun } from '@vessel3d/dicom/file';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, bravaSubjects, readTree, simulate } from '../support/data';
import { mean } from '../support/report';

const FIRST_SUBJECT = 'BH0020';
const SUBJECTS = 3;
const REGIONS = 200;
const REGION_RADIUS_PX = 2;

const BEFORE = ['size=512', 'angles=[[-4,18]]'];
/** Every run afterwards is injected later, flows slower, and has the tree moved. */
const TREATED = [...BEFORE, 'injection=1.1', 'root_speed=200', 'table_mm=[12,5,-8]'];
const AFTER = {
  'The same protocol': TREATED,
  'Zoom 1.4, 6 frames a second': [...TREATED, 'zoom=[1.4,1.4]', 'fps=6'],
  'The C-arm 5° off': [...TREATED, 'angles=[[1,18]]'],
};

interface Simulated extends ComparedRun {
  view: View;
  truth: VesselTree;
}

export const comparison: Benchmark = {
  name: 'comparison',
  title: 'two runs before and after treatment (no target)',
  async run(report, data) {
    if (!data) return report.leftOut('the comparison of simulated and real runs');
    const subjects = bravaSubjects(data).filter((subject) => subject >= FIRST_SUBJECT);
    const rows = [['Run after', 'Matched', 'Region off, mm', 'Change in arrival off, s']];
    for (const [name, settings] of Object.entries(AFTER)) {
      const scores = [];
      for (const subject of subjects.slice(0, SUBJECTS)) {
        const tree = bravaFile(data, subject, 'left', 'carotid');
        const run = (seed: string, set: string[]): Promise<Simulated> =>
          readSimulated(simulate(tree, 'clinical', ['--seed', seed, '--set', ...set]));
        scores.push(score(await run('1', BEFORE), await run('2', settings)));
      }
      rows.push([
        name,
        `${scores.filter(({ isMatched }) => isMatched).length} of ${scores.length}`,
        mean(scores.map(({ offMm }) => offMm)).toFixed(2),
        mean(scores.map(({ offS }) => offS)).toFixed(3),
      ]);
    }
    report.table(rows);

    const folder = join(data, 'data/dias/validation');
    const files = readdirSync(folder).filter((file) => file.endsWith('.dcm'));
    const real = await Promise.all(files.sort().map((file) => readCompared(join(folder, file))));
    const matched = real.filter(
      (run, index) => matchRuns([run, real[(index + 1) % real.length]]).shared !== 'nothing',
    );
    report.note(`Unrelated real runs taken for alike: ${matched.length} of ${real.length} pairs.`);
  },
};

async function readCompared(file: string): Promise<ComparedRun> {
  const { run } = await readRun(readFileSync(file), file);
  const { known } = resolveGeometry(run.description.geometry);
  return { run, subtracted: subtractRun(run, {}), geometry: known };
}

async function readSimulated(folder: string): Promise<Simulated> {
  const compared = await readCompared(join(folder, 'plane-a.dcm'));
  const { complete } = resolveGeometry(compared.geometry);
  if (!complete) throw new Error(`${folder}: the geometry is incomplete`);
  const view = createView(complete, compared.subtracted);
  return { ...compared, view, truth: readTree(join(folder, 'truth.swc')) };
}

function measure(
  { subtracted }: ComparedRun,
  { centre, radiusPx }: Circle,
): { figures: CurveFigures; limits: CurveLimits } | null {
  const curve = curveAt(subtracted, centre, radiusPx);
  return curve && { figures: curveFigures(curve, DEFAULT_ARRIVAL), limits: curveLimits(curve) };
}

/** Medians over regions all along the true tree. */
function score(
  before: Simulated,
  after: Simulated,
): { isMatched: boolean; offMm: number; offS: number } {
  const runs = [before, after] as const;
  const { toAfter, shared, inlets } = matchRuns(runs);
  const { startsS } = alignClocks(runs.map((run, side) => inlets && measure(run, inlets[side])));
  const errors = spreadItems([...before.truth.nodes.keys()], REGIONS).map((index) => {
    const [first, second] = runs.map(({ truth }) => truth.nodes[index].position);
    const drawn = { centre: project(before.view, first), radiusPx: REGION_RADIUS_PX };
    const circles = [drawn, mapCircle(toAfter, drawn)];
    const [beforeOffS, afterOffS] = runs.map((run, side) => {
      const { nodes } = run.truth;
      const trueS = (nodes[index].arrivalS ?? NaN) - (nodes[0].arrivalS ?? NaN);
      return (measure(run, circles[side])?.figures.arrivalS ?? NaN) + startsS[side] - trueS;
    });
    const offPx = pixelDistance(circles[1].centre, project(after.view, second));
    return { mm: offPx * mmPerPixelAt(after.view, second), s: Math.abs(afterOffS - beforeOffS) };
  });
  return {
    isMatched: shared === 'vessels',
    offMm: median(errors.map(({ mm }) => mm)),
    offS: median(errors.map(({ s }) => s)),
  };
}

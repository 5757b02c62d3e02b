import { fractalTree } from '@vessel3d/core/phantom';
import { DEFAULT_RECONSTRUCTION, reconstructLikelihood } from '@vessel3d/core/reconstruct';
import type { VesselTree } from '@vessel3d/core/tree';
import { PAPER_GRID, PAPER_REACH_MM, paperLoop } from '../peers/paper-loop';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, bravaSubjects, readTree } from '../support/data';
import { annotatePerfectly, centred } from '../support/perfect-annotation';
import { median } from '../support/report';

const LEAST_SPEED_UP = 20;
const ROUNDS = 5;
const SAME_SIZES = { voxelMm: PAPER_GRID.voxelMm, reachMm: PAPER_REACH_MM };

export const speed: Benchmark = {
  name: 'speed',
  title: "from annotations to the volume, against the paper's loop over 512³ voxels",
  run(report, data) {
    const trees = new Map<string, VesselTree>();
    if (data) {
      for (const subject of bravaSubjects(data).slice(-3)) {
        trees.set(`${subject} left MCA`, readTree(bravaFile(data, subject, 'left', 'mca')));
      }
    } else {
      report.leftOut('the speed on MCAs, for which the target is set');
    }
    const arteries = trees.size;
    for (const levels of [1, 2] as const) {
      trees.set(`Fractal tree, level ${levels}`, fractalTree({ levels, seed: 1 }));
    }
    const timings = [...trees].map(([name, tree]) => ({ name, ...timeBoth(tree) }));
    report.table([
      ['Tree', "The paper's loop", 'Ours', 'Speed-up'],
      ...timings.map(({ name, loopMs, oursMs }) => [
        name,
        `${loopMs.toFixed(0)} ms`,
        `${oursMs.toFixed(0)} ms`,
        (loopMs / oursMs).toFixed(0),
      ]),
    ]);
    report.note(`Medians of ${ROUNDS} alternating runs, both with voxels of 1 mm and R = 5 mm.`);
    if (!arteries) return;
    const least = Math.min(...timings.slice(0, arteries).map((t) => t.loopMs / t.oursMs));
    report.target(
      `At least ${LEAST_SPEED_UP} times faster than the paper's loop`,
      `${least.toFixed(0)} times on the slowest MCA`,
      least >= LEAST_SPEED_UP,
    );
  },
};

function timeBoth(tree: VesselTree): { loopMs: number; oursMs: number } {
  const views = annotatePerfectly(centred(tree));
  const rounds = Array.from({ length: ROUNDS }, () => [
    timeMs(() => paperLoop(views, PAPER_GRID)),
    timeMs(() => reconstructLikelihood(views, DEFAULT_RECONSTRUCTION, SAME_SIZES)),
  ]);
  return { loopMs: median(rounds.map(([ms]) => ms)), oursMs: median(rounds.map(([, ms]) => ms)) };
}

function timeMs(work: () => unknown): number {
  const startedMs = performance.now();
  work();
  return performance.now() - startedMs;
}

import { fractalTree } from '@vessel3d/core/phantom';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { reconstructLikelihood } from '@vessel3d/core/methods/likelihood';
import type { VesselTree } from '@vessel3d/core/vessel';
import { PAPER_GRID, PAPER_REACH_MM, paperLoop } from '../peers/paper-loop';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, bravaSubjects, readTree } from '../support/data';
import { annotatePerfectly, centred } from '../support/perfect-annotation';

const LEAST_SPEED_UP = 20;
const LOOP_RUNS = 3;
/** Ours is over before the compiler has optimised it, so it needs more runs to settle. */
const OUR_RUNS_PER_LOOP = 6;
const SAME_SIZES = { voxelMm: PAPER_GRID.voxelMm, reachMm: PAPER_REACH_MM };

interface Timing {
  loopMs: number;
  oursMs: number;
  ourFirstMs: number;
}

export const speed: Benchmark = {
  name: 'speed',
  title: "from annotations to the volume, against the paper's loop over 512³ voxels",
  run(report, data) {
    const arteries = data ? mcasBySize(data) : [];
    const fractals = ([1, 2] as const).map((levels) => ({
      name: `Fractal ${levels}`,
      tree: fractalTree({ levels, seed: 1 }),
    }));
    const timings = [...arteries, ...fractals].map(({ name, tree }) => ({ name, ...time(tree) }));
    report.table([
      ['Tree', "The paper's loop", 'Ours', 'Speed-up'],
      ...timings.map(({ name, loopMs, oursMs }) => [
        name,
        `${loopMs.toFixed(0)} ms`,
        `${oursMs.toFixed(0)} ms`,
        (loopMs / oursMs).toFixed(0),
      ]),
    ]);
    report.note(
      `The best of alternating runs, both with voxels of 1 mm and R = 5 mm. Our very first call, still uncompiled, took ${timings[0].ourFirstMs.toFixed(0)} ms.`,
    );
    if (!data) return report.leftOut('the speed on MCAs, for which the target is set');
    const least = Math.min(...timings.slice(0, arteries.length).map((t) => t.loopMs / t.oursMs));
    report.target(
      `On an MCA, at least ${LEAST_SPEED_UP} times faster than the paper's loop`,
      `${least.toFixed(0)} times at the least`,
      least >= LEAST_SPEED_UP,
    );
  },
};

function mcasBySize(data: string): { name: string; tree: VesselTree }[] {
  const trees = bravaSubjects(data)
    .map((subject) => readTree(bravaFile(data, subject, 'left', 'mca')))
    .sort((a, b) => a.nodes.length - b.nodes.length);
  return [
    { name: 'Median left MCA', tree: trees[trees.length >> 1] },
    { name: 'Smallest left MCA', tree: trees[0] },
    { name: 'Largest left MCA', tree: trees[trees.length - 1] },
  ];
}

/** The best run of each, since whatever else the machine does can only add time. */
function time(tree: VesselTree): Timing {
  const views = annotatePerfectly(centred(tree));
  const [loop, ours]: number[][] = [[], []];
  for (let round = 0; round < LOOP_RUNS; round++) {
    for (let run = 0; run < OUR_RUNS_PER_LOOP; run++) {
      ours.push(timeMs(() => reconstructLikelihood(views, DEFAULT_RECONSTRUCTION, SAME_SIZES)));
    }
    loop.push(timeMs(() => paperLoop(views, PAPER_GRID)));
  }
  return { loopMs: Math.min(...loop), oursMs: Math.min(...ours), ourFirstMs: ours[0] };
}

function timeMs(work: () => unknown): number {
  const startedMs = performance.now();
  work();
  return performance.now() - startedMs;
}

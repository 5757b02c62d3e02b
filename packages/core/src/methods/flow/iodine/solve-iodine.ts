import { Crew, type Pool } from '../../../basics';
import { assistKernels } from '../../../kernels';
import { VIEW_TASKS } from './observe';
import type { TimedPlane } from '../../../calibrate';
import type { IodineField } from './field';
import { crossingPoints } from './pencil';
import { poseProblem, type ProblemOptions } from './pose-problem';
import type { Problem } from './problem';
import { Solver, type Voxels } from './solver';
import { SOLVE_IODINE } from '../tuning';

export const SOLVE_TASKS = { ...VIEW_TASKS, assistKernels };

export interface SolveOptions extends ProblemOptions {
  helper?: Pool<typeof SOLVE_TASKS>;
  /** Awaited between short steps, with the share that is done. It throws to cancel. */
  onProgress?: (share: number) => void | Promise<void>;
}

export async function solveIodine(
  planes: readonly [TimedPlane, TimedPlane],
  options: SolveOptions = {},
  stages = SOLVE_IODINE.stages,
): Promise<IodineField> {
  const problem = await poseProblem(planes, options);
  const { helper, onProgress } = options;
  const crew = Crew.withRoomFor(helper?.size);
  const solver = new Solver(problem, crew);
  crew.enlist(helper, (pool, ledger) => pool.assistKernels(ledger, solver.heap.memory));
  await solve(solver, stages, onProgress).finally(() => crew.dismiss());
  return fieldOf(problem, solver.voxels());
}

async function solve(
  solver: Solver,
  stages: number,
  onProgress: SolveOptions['onProgress'],
): Promise<void> {
  for (const view of [...SOLVE_IODINE.views, ...SOLVE_IODINE.views]) solver.fitView(view);
  for (let stage = 0; stage < stages; stage++) {
    await onProgress?.(stage / stages);
    solver.renew();
    const force =
      SOLVE_IODINE.force.from +
      ((SOLVE_IODINE.force.to - SOLVE_IODINE.force.from) * stage) / (stages - 1);
    for (let round = 0; round < SOLVE_IODINE.rounds; round++) {
      solver.favourVessels(round ? 0 : force);
      for (const view of SOLVE_IODINE.views) solver.fitView(view);
    }
    if (stage % SOLVE_IODINE.refitEvery === SOLVE_IODINE.refitEvery - 1) {
      for (const view of SOLVE_IODINE.views) {
        solver.refitCurves(view);
        solver.fitView(view);
      }
    }
  }
}

function fieldOf(
  { pencil, projections: [a, b], noise, layers, warnings }: Problem,
  { pixels: [inA, inB], iodine, arrival }: Voxels,
): IodineField {
  const { voxelMm } = pencil;
  const count = iodine.length;
  const place = crossingPoints(pencil);
  const field = {
    positionsMm: new Float32Array(3 * count),
    iodine: new Float32Array(count),
    arrivalS: new Float32Array(count),
  };
  for (let row = 0, at = 0; at < count; at++) {
    while (inA[at] >= a.rowStarts[row + 1]) row++;
    place(row, a.columnOf[inA[at]], b.columnOf[inB[at]], field.positionsMm, 3 * at);
    if (!a.blind[inA[at]] && !b.blind[inB[at]]) field.iodine[at] = iodine[at] * voxelMm ** 2;
    field.arrivalS[at] = layers.firstS + arrival[at] * layers.stepS;
  }
  return {
    ...field,
    count,
    voxelMm,
    faintestPerMm: SOLVE_IODINE.faintestSds * noise * voxelMm,
    warnings,
  };
}

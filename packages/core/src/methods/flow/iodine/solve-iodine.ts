import type { TimedPlane } from '../../../calibrate';
import type { IodineField } from './field';
import { crossingPoints } from './pencil';
import { poseProblem, type ProblemOptions } from './pose-problem';
import type { Problem } from './problem';
import { Solver, type Voxels } from './solver';

/** Each stage drops the voxels that have faded and finds the vessels' directions anew. */
const STAGES = 14;
/** Of favouring vessels and fitting both views, in each stage. */
const ROUNDS = 2;
/** The layers' curves are learnt again after every so many stages. */
const REFIT_EVERY = 2;
/** The prior's exponents grow from the first stage to the last, so that nothing is decided early. */
const FORCE = { from: 0.4, to: 1.5 };
const VIEWS = [0, 1];
/** The iodine in a slice of the faintest vessel, in units of a pixel's noise. */
const FAINTEST_SDS = 8;

export interface SolveOptions extends ProblemOptions {
  /** Awaited between short steps, with the share that is done. It throws to cancel. */
  onProgress?: (share: number) => void | Promise<void>;
}

export async function solveIodine(
  planes: readonly [TimedPlane, TimedPlane],
  options: SolveOptions = {},
  stages = STAGES,
): Promise<IodineField> {
  const problem = await poseProblem(planes, options);
  const solver = new Solver(problem);
  for (const view of [...VIEWS, ...VIEWS]) solver.fitView(view);
  for (let stage = 0; stage < stages; stage++) {
    await options.onProgress?.(stage / stages);
    solver.renew();
    const force = FORCE.from + ((FORCE.to - FORCE.from) * stage) / (stages - 1);
    for (let round = 0; round < ROUNDS; round++) {
      solver.favourVessels(round ? 0 : force);
      for (const view of VIEWS) solver.fitView(view);
    }
    if (stage % REFIT_EVERY === REFIT_EVERY - 1) {
      for (const view of VIEWS) {
        solver.refitCurves(view);
        solver.fitView(view);
      }
    }
  }
  return fieldOf(problem, solver.voxels());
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
  return { ...field, count, voxelMm, faintestPerMm: FAINTEST_SDS * noise * voxelMm, warnings };
}

import type { Ball } from '../../../geometry';
import type { TimedPlane } from '../../timed-plane';
import { Crossings } from './crossings';
import type { IodineField } from './field';
import { crossingPoint } from './pencil';
import { poseProblem } from './pose-problem';
import { VesselPrior } from './prior';
import type { Problem } from './problem';
import { renewVoxels } from './renew';
import { seedVoxels } from './seed';
import { ViewFit } from './view-fit';
import type { Voxels } from './voxels';

/** Each stage drops the voxels that have faded and finds the vessels' directions anew. */
const STAGES = 14;
/** Of favouring vessels and fitting both views, in each stage. */
const ROUNDS = 2;
/** The layers' curves are learnt again after every so many stages. */
const REFIT_EVERY = 2;
/** The iodine in a slice of the faintest vessel, in units of a pixel's noise. */
const FAINTEST_SDS = 8;

export async function solveIodine(
  planes: readonly [TimedPlane, TimedPlane],
  options: { onProgress?(share: number): void | Promise<void>; focus?: Ball | null } = {},
): Promise<IodineField> {
  const problem = poseProblem(planes, options.focus ?? null);
  const crossings = new Crossings(problem);
  let voxels = seedVoxels(problem, crossings);
  const fits = [0, 1].map((side) => new ViewFit(problem, side));
  for (const fit of [...fits, ...fits]) fit.fitTo(voxels);
  for (let stage = 0; stage < STAGES; stage++) {
    await options.onProgress?.(stage / STAGES);
    voxels = renewVoxels(problem, crossings, voxels);
    const prior = new VesselPrior(problem, crossings, voxels, stage / (STAGES - 1));
    for (let round = 0; round < ROUNDS; round++) {
      prior.apply();
      for (const fit of fits) fit.fitTo(voxels);
    }
    if (stage % REFIT_EVERY === REFIT_EVERY - 1) {
      for (const fit of fits) {
        fit.refitCurves(voxels);
        fit.fitTo(voxels);
      }
    }
  }
  return fieldOf(problem, voxels);
}

function fieldOf(
  { pencil, projections: [a, b], noise, layers, warnings }: Problem,
  voxels: Voxels,
): IodineField {
  const { count, rowStarts, pixels } = voxels;
  const { voxelMm } = pencil;
  const positionsMm = new Float32Array(3 * count);
  for (let row = 0, at = 0; at < count; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      positionsMm.set(
        crossingPoint(pencil, row, a.columnOf[pixels[0][at]], b.columnOf[pixels[1][at]]),
        3 * at,
      );
    }
  }
  return {
    count,
    voxelMm,
    positionsMm,
    iodine: voxels.iodine.map((value, at) =>
      a.blind[pixels[0][at]] || b.blind[pixels[1][at]] ? 0 : value * voxelMm ** 2,
    ),
    arrivalS: voxels.arrival.slice(0, count).map((layer) => layers.firstS + layer * layers.stepS),
    faintestPerMm: FAINTEST_SDS * noise * voxelMm,
    warnings,
  };
}

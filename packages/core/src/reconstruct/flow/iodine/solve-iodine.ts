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

const STAGES = 14;
const ROUNDS = 2;
const SWEEPS = 1;
const FAINTEST_SDS = 8;

export async function solveIodine(
  planes: readonly [TimedPlane, TimedPlane],
  options: { onProgress?(share: number): void | Promise<void> } = {},
): Promise<IodineField> {
  const problem = poseProblem(planes);
  const crossings = new Crossings(problem);
  let voxels = seedVoxels(problem, crossings);
  const fits = [0, 1].map((side) => new ViewFit(problem, side));
  const fitViews = (): void => {
    for (let row = 0; row < problem.pencil.rows.count; row++) {
      for (const fit of fits) fit.startRow();
      for (let sweep = 0; sweep < SWEEPS; sweep++) for (const fit of fits) fit.step(voxels, row);
    }
  };
  fitViews();
  for (let stage = 0; stage < STAGES; stage++) {
    await options.onProgress?.(stage / STAGES);
    voxels = renewVoxels(problem, crossings, voxels);
    const prior = new VesselPrior(problem, crossings, voxels);
    for (let round = 0; round < ROUNDS; round++) {
      prior.apply();
      fitViews();
    }
  }
  return fieldOf(problem, voxels);
}

function fieldOf(
  { pencil, projections: [a, b], noise, layers }: Problem,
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
    iodine: voxels.iodine.slice(0, count).map((value) => value * voxelMm ** 2),
    arrivalS: voxels.arrival.slice(0, count).map((layer) => layers.firstS + layer * layers.stepS),
    faintestPerMm: FAINTEST_SDS * noise * voxelMm,
    warnings: [],
  };
}

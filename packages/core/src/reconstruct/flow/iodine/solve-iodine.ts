import { InputError } from '../../../basics';
import { mmPerPixelAt } from '../../../geometry';
import { median } from '../../../image';
import type { TimedPlane } from '../../timed-plane';
import { removeStain } from './background';
import { sampleBolus } from './bolus-samples';
import { createBasis } from './curve-basis';
import type { IodineField } from './field';
import { learnCurves, spanLayers, type Layers } from './layers';
import { centreOf, createPencil, crossingPoint } from './pencil';
import { unitSize } from './pixel-fit';
import { favourVessels } from './prior';
import { createProjection } from './projection';
import { rectify } from './rectify';
import { seedVoxels } from './seed';
import { pixelSpectra, rowSpectrum } from './spectra';
import { ViewFit } from './view-fit';
import { dropFaded, magnifications, type Problem, type Voxels } from './voxels';

const VOXEL_MM = 0.45;
const ROUNDS = 40;
const SWEEPS = 2;
const FADED_SDS = 0.003;
const FAINTEST_SDS = 8;

export async function solveIodine(
  planes: readonly [TimedPlane, TimedPlane],
  options: { onProgress?(share: number): void | Promise<void> } = {},
): Promise<IodineField> {
  const views = [planes[0].view, planes[1].view] as const;
  const centre = centreOf(views);
  if (!centre) throw new InputError('The views are parallel.');
  const voxelMm = Math.max(VOXEL_MM, ...views.map((view) => 1.15 * mmPerPixelAt(view, centre)));
  const pencil = createPencil(views, centre, voxelMm);
  const runs = planes.map((plane, side) =>
    rectify(plane, plane.subtracted.timesS ?? [], pencil, side),
  );
  const clear = runs.map((run) => removeStain(run, voxelMm));
  const samples = runs.map((run, side) => sampleBolus(run, clear[side]));
  const layers = spanLayers(samples.flat());
  const [a, b] = runs.map((run, side) => {
    const curves = learnCurves(samples[side], run.timesS, layers);
    const basis = createBasis(run, clear[side], curves, 0.05 * planes[side].subtracted.noise);
    return createProjection(run, basis, new Uint8Array(run.seen.length));
  });
  const spectra = [a, b].map(pixelSpectra);
  const ratios: number[] = [];
  for (let row = 0; row < pencil.rows.count; row++) {
    const [inA, inB] = [a, b].map((p, side) =>
      rowSpectrum(p, spectra[side], layers.count, row).reduce((s, v) => s + v),
    );
    if (inA > 0 && inB > 0) ratios.push(inB / inA);
  }
  const gain = median(ratios);
  b.layerCurves.forEach((value, at) => (b.layerCurves[at] = value * gain));
  spectra[1].forEach((value, at) => (spectra[1][at] = value / gain));
  const problem: Problem = {
    pencil,
    projections: [a, b],
    layerCount: layers.count,
    noise: 1 / Math.min(unitSize(a), unitSize(b)),
  };
  const magnified = magnifications(pencil);
  const voxels = seedVoxels(problem, spectra, magnified[0]);
  const fits = [0, 1].map((side) => new ViewFit(problem, side, magnified[side]));
  for (let round = 0; round < ROUNDS; round++) {
    await options.onProgress?.(round / ROUNDS);
    for (let row = 0; row < pencil.rows.count; row++) {
      for (const fit of fits) fit.startRow();
      for (let sweep = 0; sweep < SWEEPS; sweep++) for (const fit of fits) fit.step(voxels, row);
    }
    favourVessels(problem, voxels, round === ROUNDS - 1);
    dropFaded(voxels, FADED_SDS * problem.noise);
  }
  dropFaded(voxels, 0.05 * problem.noise);
  return fieldOf(problem, voxels, layers);
}

function fieldOf(
  { pencil, projections: [a, b], noise }: Problem,
  voxels: Voxels,
  layers: Layers,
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

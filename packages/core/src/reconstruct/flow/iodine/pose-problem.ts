import { InputError } from '../../../basics';
import { mmPerPixelAt } from '../../../geometry';
import { median } from '../../../image';
import type { TimedPlane } from '../../timed-plane';
import { removeStain } from './background';
import { sampleBolus } from './bolus-samples';
import { createBasis } from './curve-basis';
import { learnCurves, spanLayers } from './layers';
import { centreOf, createPencil } from './pencil';
import { unitSize } from './pixel-fit';
import type { Problem } from './problem';
import { createProjection } from './projection';
import { rectify } from './rectify';
import { pixelSpectra, rowSpectrum } from './spectra';

const VOXEL_MM = 0.45;

export function poseProblem(planes: readonly [TimedPlane, TimedPlane]): Problem {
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
  return {
    pencil,
    layers,
    projections: [a, b],
    spectra: [spectra[0], spectra[1]],
    noise: 1 / Math.min(unitSize(a), unitSize(b)),
  };
}

import { InputError } from '../../../basics';
import { mmPerPixelAt, project, type Ball, type Vec3 } from '../../../geometry';
import type { TimedPlane } from '../../timed-plane';
import { measureAgreement } from './agreement';
import { removeStain } from './background';
import { sampleBolus } from './bolus-samples';
import { countCrossings } from './crossings';
import { createBasis } from './curve-basis';
import { learnCurves, spanLayers, type Layers } from './layers';
import { markLines } from './line-marks';
import { centreOf, createPencil, placeInPencil, type Pencil } from './pencil';
import type { Problem } from './problem';
import { createProjection, unitSize, type Projection } from './projection';
import { rectify } from './rectify';
import { pixelSpectra } from './spectra';
import { findVesselPixels } from './vessel-pixels';
import { warningsAbout } from './warnings';

type Planes = readonly [TimedPlane, TimedPlane];

/** Two voxels span the thinnest artery that matters. */
const VOXEL_MM = 0.45;
/** With finer voxels, some would get no pixel of their own. */
const LEAST_VOXEL_PIXELS = 1.15;
/** Keeps the memory under about 1 GB, even if every crossing became a voxel. */
const MOST_CROSSINGS = 5e6;
/** Coarser voxels blur each vessel over a little more of the image. */
const COARSENING_MARGIN = 1.08;
/** After averaging into voxels, no true pixel is quieter than this share of a frame's noise. */
const LEAST_NOISE_SHARE = 0.08;
const LINE_MARGIN_MM = 1;
const LEAST_BOLUS_SAMPLES = 20;
/** The vessels just outside a focus still vouch for those in it. */
const FOCUS_MARGIN_MM = 8;

export function poseProblem(planes: Planes, focus: Ball | null): Problem {
  const views = [planes[0].view, planes[1].view] as const;
  const centre = centreOf(views);
  if (!centre) throw refusal(planes, 'the views are parallel', 'Choose views further apart.');
  const finestMm = Math.max(
    VOXEL_MM,
    ...views.map((view) => LEAST_VOXEL_PIXELS * mmPerPixelAt(view, centre)),
  );
  const { pencil, layers, projections } = observeWithinMemory(planes, centre, finestMm, focus);
  const [a, b] = projections;
  const spectra = [pixelSpectra(a), pixelSpectra(b)] as const;
  const agreement = measureAgreement(projections, spectra);
  if (!agreement)
    throw refusal(planes, 'no level of the patient shows vessels in both', 'Check their geometry.');
  b.layerCurves.forEach((value, at) => (b.layerCurves[at] = value * agreement.gain));
  spectra[1].values.forEach((value, at) => (spectra[1].values[at] = value / agreement.gain));
  const warnings = warningsAbout(
    planes,
    agreement,
    layers,
    pencil.voxelMm > finestMm ? pencil.voxelMm : null,
  );
  const noise = 1 / Math.min(unitSize(a), unitSize(b));
  return { pencil, layers, projections, spectra, agreement, noise, warnings };
}

type Observed = Pick<Problem, 'pencil' | 'layers' | 'projections'>;

function observeWithinMemory(
  planes: Planes,
  centre: Vec3,
  voxelMm: number,
  focus: Ball | null,
): Observed {
  const pencil = createPencil([planes[0].view, planes[1].view], centre, voxelMm);
  const observed = { pencil, ...observe(planes, pencil, focus) };
  const excess = countCrossings(observed.projections) / MOST_CROSSINGS;
  if (excess <= 1) return observed;
  return observeWithinMemory(
    planes,
    centre,
    COARSENING_MARGIN * Math.cbrt(excess) * voxelMm,
    focus,
  );
}

function observe(
  planes: Planes,
  pencil: Pencil,
  focus: Ball | null,
): { layers: Layers; projections: [Projection, Projection] } {
  const sides = planes.map((plane, side) => {
    const run = rectify(plane, plane.subtracted.timesS ?? [], pencil, side);
    const leastNoise = LEAST_NOISE_SHARE * plane.subtracted.noise;
    const clear = removeStain(run, pencil.voxelMm, leastNoise);
    const nearLines = markLines(plane, plane.lines, pencil, side, LINE_MARGIN_MM);
    const samples = sampleBolus(run, clear, nearLines);
    if (samples.length < LEAST_BOLUS_SAMPLES)
      throw refusal(
        [plane],
        'too few vessels stand out from the noise',
        'Choose a run with more contrast.',
      );
    return { plane, run, leastNoise, clear, samples };
  });
  const layers = spanLayers(sides.flatMap(({ samples }) => samples));
  const [a, b] = sides.map(({ plane, run, leastNoise, clear, samples }, side) => {
    const basis = createBasis(run, clear, learnCurves(samples, run.timesS, layers), leastNoise);
    const compressed = findVesselPixels(run, basis);
    const drawn = plane.lines.filter(({ origin }) => origin !== 'detected');
    markLines(plane, drawn, pencil, side, 0).forEach(
      (isDrawn, at) => (compressed.shown[at] |= isDrawn),
    );
    if (focus) hideBeyond(focus, compressed.shown, pencil, side, plane);
    return createProjection(run, basis, compressed);
  });
  return { layers, projections: [a, b] };
}

/** Whole rows stay, since both views hold the same iodine only over a whole row. */
function hideBeyond(
  focus: Ball,
  shown: Uint8Array,
  pencil: Pencil,
  side: number,
  { view }: TimedPlane,
): void {
  const row = placeInPencil(pencil, side, view, project(view, focus.centre)).y;
  const reach = (focus.radiusMm + FOCUS_MARGIN_MM) / pencil.voxelMm;
  const startOf = (at: number): number => Math.max(0, Math.round(at)) * pencil.columns[side].count;
  shown.fill(0, 0, startOf(row - reach)).fill(0, startOf(row + reach));
}

function refusal(planes: readonly TimedPlane[], cause: string, remedy: string): InputError {
  return new InputError(`${planes.map(({ name }) => name).join(' and ')}: ${cause}. ${remedy}`);
}

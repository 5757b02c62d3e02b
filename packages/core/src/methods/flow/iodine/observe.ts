import { project, type Ball } from '../../../geometry';
import type { TimedPlane } from '../../../calibrate';
import { removeStain } from './background';
import { sampleBolus, type BolusSample } from './bolus-samples';
import { createBasis } from './curve-basis';
import { learnCurves, type Layers } from './layers';
import { markLines } from './line-marks';
import { placeInPencil, type Pencil } from './pencil';
import { createProjection, type Projection } from './projection';
import { rectify, type RectifiedRun } from './rectify';
import { pixelSpectra, type Spectra } from './spectra';
import { findVesselPixels } from './vessel-pixels';
import { OBSERVE } from '../tuning';

/** One view on the pencil's rows and columns, without its stain. */
export interface ClearedView {
  run: RectifiedRun;
  leastNoise: number;
  /** 1 for each pixel that shows only noise. */
  clear: Uint8Array;
  /** 1 on a line that the user drew. */
  drawn: Uint8Array;
  focusRows: readonly [number, number];
  samples: BolusSample[];
}

function clearView(
  plane: TimedPlane,
  pencil: Pencil,
  side: number,
  focus: Ball | null,
): ClearedView {
  const { subtracted, lines } = plane;
  const run = rectify(plane, subtracted.timesS ?? [], pencil, side);
  const leastNoise = OBSERVE.leastNoiseShare * subtracted.noise;
  const clear = removeStain(run, pencil.voxelMm, leastNoise);
  const samples = sampleBolus(
    run,
    clear,
    markLines(plane, lines, pencil, side, OBSERVE.lineMarginMm),
  );
  const drawn = markLines(
    plane,
    lines.filter(({ origin }) => origin !== 'detected'),
    pencil,
    side,
    0,
  );
  return {
    run,
    leastNoise,
    clear,
    drawn,
    samples,
    focusRows: rowsNear(focus, plane, pencil, side),
  };
}

/** Whole rows stay, since both views hold the same iodine only over a whole row. */
function rowsNear(
  focus: Ball | null,
  { view }: TimedPlane,
  pencil: Pencil,
  side: number,
): [number, number] {
  if (!focus) return [0, pencil.rows.count];
  const row = placeInPencil(pencil, side, view, project(view, focus.centre)).y;
  const reach = (focus.radiusMm + OBSERVE.focusMarginMm) / pencil.voxelMm;
  return [Math.max(0, Math.round(row - reach)), Math.max(0, Math.round(row + reach))];
}

function projectView(
  { run, clear, drawn, samples, leastNoise, focusRows: [from, to] }: ClearedView,
  layers: Layers,
): { projection: Projection; spectra: Spectra } {
  const basis = createBasis(run, clear, learnCurves(samples, run.timesS, layers), leastNoise);
  const compressed = findVesselPixels(run, basis);
  const { shown } = compressed;
  for (let at = 0; at < shown.length; at++) shown[at] |= drawn[at];
  shown.fill(0, 0, from * run.columns).fill(0, to * run.columns);
  const projection = createProjection(run, basis, compressed);
  return { projection, spectra: pixelSpectra(projection) };
}

/** The work on one view alone, before and after both have settled the layers. */
export const VIEW_TASKS = { clearView, projectView };

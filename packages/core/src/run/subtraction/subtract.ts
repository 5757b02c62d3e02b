import { InputError } from '../../basics';
import { floatImage } from '../../image';
import type { Intensity, Run, RunDescription } from '../run';
import type { SubtractedRun } from '../subtracted-run';
import type { SubtractionSettings } from '../subtraction-settings';
import { attenuationScale, isQualitative } from './attenuation';
import { widened } from './box';
import { bridgeBoxes } from './bridges';
import { chooseMethod } from './choose-method';
import { contrastChanges, findFullestFrame, vesselCurves, vesselsMove } from './course';
import { fieldWithout, findHidden, withHiddenAsNaN } from './hidden-pixels';
import type { LazyFrame } from './lazy-frame';
import { maskFitsBadly } from './recognise';
import { reduceFrames } from './reduce-frames';
import { findTableShifts, movedBack } from './table-motion';
import { findUsableFrames, leftOut } from './usable-frames';

/** Others scale their thresholds by the noise, so a noiseless image gets half a level of 8 bits. */
const LEAST_NOISE_SHARE = 1 / 512;
const LEAST_NOISE = 1e-6;

const WARNINGS = {
  steady: 'No bolus passes in this run, so it gives no arrival times.',
  moving: 'The vessels move from frame to frame, so this run gives no arrival times.',
  badMask: 'The mask fits badly: it holds contrast, or the patient moved. Try another.',
  tableUndone:
    "The frames were moved back to the table's first place, which is exact only at the isocentre's depth.",
  tableLeft: "The table's motion is not corrected for, as no geometry or image bears it out.",
  bridged: 'Burnt-in text or a box hides part of a vessel, which was carried straight across it.',
  qualitative: 'The values are processed for display, so densities are only qualitative.',
};

/** Reduces a run to its iodine, whether it has a mask, is stored subtracted, or has neither. */
export function subtractRun(run: Run, settings: SubtractionSettings): SubtractedRun {
  assertWholeFrames(run);
  const usable = findUsableFrames(run);
  const description = usable.seenSubtracted
    ? { ...run.description, statedSubtracted: true }
    : run.description;
  const hidden = findHidden(run, usable.kept);
  const toAttenuation = attenuationScale(intensityOf(description, settings));
  const tableShifts = findTableShifts(run, usable.kept);
  const room = new Float32Array(description.rows * description.columns);
  const frames = run.frames.map(
    (frame, at): LazyFrame =>
      () =>
        movedBack(
          floatImage(description, withHiddenAsNaN(toAttenuation(frame, room), hidden.pixels)),
          tableShifts?.[at],
        ),
  );

  const method = chooseMethod(description, settings, frames, usable.kept);
  const { reduced, maskFrames, measuredNoise, unfit } = reduceFrames(frames, usable.kept, method);
  const kept = reduced.map(({ source }) => source);
  const overviews = reduced.map(({ overview }) => overview);

  const stated = kept.length > 1 ? description.timesS?.value : undefined;
  const timesS = stated ? kept.map((at) => stated[at]) : null;
  const vessels = vesselCurves(overviews, measuredNoise);
  const noise = Math.max(measuredNoise, LEAST_NOISE_SHARE * vessels.fullContrast, LEAST_NOISE);
  const changes = contrastChanges(vessels);
  // Where a mask fits, the vessels stand still, and one that fills twice is only pulsing.
  const moving =
    description.roll !== null || (changes && method.kind === 'unmasked' && vesselsMove(vessels));
  // A steady run's first frames are often noisy, while the exposure settles.
  const fullestFrame =
    changes && !description.roll
      ? findFullestFrame(vessels, moving ? null : timesS)
      : kept.length >> 1;

  const iodine = reduced.map((frame) => frame.iodine);
  const shifts = reduced.map(({ shift }) => shift);
  // A box in the mask has moved with it.
  const reachPx = Math.ceil(Math.max(...shifts.map(({ x, y }) => Math.hypot(x, y))));
  const boxes = tableShifts ? [] : hidden.boxes.map((box) => widened(box, reachPx));
  const bridged = bridgeBoxes(iodine, boxes, noise);

  const warnings = [...usable.warnings, ...method.warnings];
  warnings.push(...leftOut(unfit, "outside the range of the header's mask, which does not fit"));
  if (bridged) warnings.push(WARNINGS.bridged);
  if (moving) warnings.push(WARNINGS.moving);
  if (!changes && !moving && kept.length > 1) warnings.push(WARNINGS.steady);
  if (method.kind === 'masked' && maskFitsBadly(overviews, noise)) warnings.push(WARNINGS.badMask);
  if (description.tableMm) warnings.push(tableShifts ? WARNINGS.tableUndone : WARNINGS.tableLeft);
  if (isQualitative(description.intensity)) warnings.push(WARNINGS.qualitative);
  return {
    rows: description.rows,
    columns: description.columns,
    timesS,
    frames: iodine,
    ...(kept.length < frames.length && { sourceFrames: kept }),
    field: fieldWithout(hidden.pixels, description),
    kind: method.kind,
    maskFrames,
    shifts,
    hasBolus: changes && !moving,
    noise,
    fullestFrame,
    warnings,
  };
}

function assertWholeFrames({ description, frames }: Run): void {
  const { name, rows, columns, timesS } = description;
  const fault = (cause: string): InputError =>
    new InputError(`${name}: ${cause}. Export the run again.`);
  if (frames.length === 0 || rows * columns === 0) throw fault('it has no images');
  const broken = frames.findIndex((frame) => frame.length !== rows * columns);
  if (broken >= 0) throw fault(`frame ${broken + 1} is not ${columns} x ${rows} pixels`);
  if (timesS && timesS.value.length !== frames.length) {
    throw fault(`it has ${frames.length} frames but ${timesS.value.length} frame times`);
  }
}

/** A stored subtraction is a difference of logarithms, whatever scale its source had. */
function intensityOf(description: RunDescription, settings: SubtractionSettings): Intensity {
  const { intensity, statedSubtracted } = description;
  const subtracted = settings.kind ? settings.kind === 'subtracted' : statedSubtracted;
  return subtracted && intensity.scale !== 'log'
    ? { ...intensity, scale: 'display', toLinear: null }
    : intensity;
}

import { InputError } from '../../basics';
import type { Pixel } from '../../geometry';
import { floatImage, pack, type FloatImage, type PackedImage } from '../../image';
import type { Intensity, Run, RunDescription } from '../run';
import type { SubtractedRun } from '../subtracted-run';
import type { SubtractionSettings } from '../subtraction-settings';
import { attenuationScale, isQualitative } from './attenuation';
import { chooseMethod, type Method } from './choose-method';
import { contrastChanges, findFullestFrame, vesselCurves, vesselsMove } from './course';
import { findHiddenPixels, withHiddenAsNaN } from './hidden-pixels';
import type { LazyFrame } from './lazy-frame';
import { noiseOfFrame, usualNoise } from './noise';
import { overviewOf } from './overview';
import { maskFitsBadly } from './recognise';
import { removeBackground } from './remove-background';
import { maskRemover } from './remove-mask';
import { findTableShifts, movedBack } from './table-motion';
import { backgroundLevel } from './tiles';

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
  qualitative: 'The values are processed for display, so densities are only qualitative.',
};

/** Reduces a run to its iodine, whether it has a mask, is stored subtracted, or has neither. */
export function subtractRun(run: Run, settings: SubtractionSettings): SubtractedRun {
  const { description } = run;
  assertWholeFrames(run);
  const hidden = findHiddenPixels(run);
  const toAttenuation = attenuationScale(intensityOf(description, settings));
  const tableShifts = findTableShifts(run);
  const room = new Float32Array(description.rows * description.columns);
  const frames = run.frames.map(
    (frame, at): LazyFrame =>
      () =>
        movedBack(
          floatImage(description, withHiddenAsNaN(toAttenuation(frame, room), hidden)),
          tableShifts?.[at],
        ),
  );

  const method = chooseMethod(description, settings, frames);
  const isolate = isolatorOf(frames, method);
  const reduced = frames.map((frame) => reduce(frame(), isolate));
  const maskFrames = method.kind === 'masked' ? method.mask.frames : [];
  // A mask frame shares its noise with the mask, so it is quieter than the others.
  const measuredNoise = usualNoise(
    reduced.filter((_, at) => !maskFrames.includes(at)),
    ({ noise }) => noise,
  );
  const overviews = reduced.map(({ overview }) => overview);

  const timesS = frames.length > 1 ? (description.timesS?.value ?? null) : null;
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
      : frames.length >> 1;

  const warnings = [...method.warnings];
  if (moving) warnings.push(WARNINGS.moving);
  if (!changes && !moving && frames.length > 1) warnings.push(WARNINGS.steady);
  if (method.kind === 'masked' && maskFitsBadly(overviews, noise)) warnings.push(WARNINGS.badMask);
  if (description.tableMm) warnings.push(tableShifts ? WARNINGS.tableUndone : WARNINGS.tableLeft);
  if (isQualitative(description.intensity)) warnings.push(WARNINGS.qualitative);
  return {
    rows: description.rows,
    columns: description.columns,
    timesS,
    frames: reduced.map(({ iodine }) => iodine),
    kind: method.kind,
    maskFrames,
    shifts: reduced.map(({ shift }) => shift),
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

/** Leaves only the iodine in a frame, and gives its mask's shift. */
type Isolator = (frame: FloatImage) => Pixel;

function isolatorOf(frames: readonly LazyFrame[], method: Method): Isolator {
  if (method.kind === 'masked') return maskRemover(frames, method.mask);
  return (frame) => {
    const { values } = frame;
    if (method.kind === 'unmasked') removeBackground(frame);
    else if (method.brightVessels) for (let at = 0; at < values.length; at++) values[at] *= -1;
    return { x: 0, y: 0 };
  };
}

/**
 * Brings the background to 0, which also undoes a flickering exposure. The hidden pixels are 0 in
 * the iodine, and NaN in the overview.
 */
function reduce(
  frame: FloatImage,
  isolate: Isolator,
): { iodine: PackedImage; overview: FloatImage; shift: Pixel; noise: number } {
  const shift = isolate(frame);
  const overview = overviewOf(frame);
  const level = backgroundLevel(overview);
  for (let at = 0; at < overview.values.length; at++) overview.values[at] -= level;
  return { iodine: pack(frame, level), overview, shift, noise: noiseOfFrame(frame) };
}

import type { Sourced } from '@vessel3d/core/basics';
import type { KnownGeometry } from '@vessel3d/core/geometry';
import { groupOf, quote, textOf, type Dataset } from './attributes';
import { checkedNumber, type Problems } from './checked';
import { isWithinLimits } from './limits';
import { privateInteger, SIEMENS_SOURCE_TO_ISOCENTRE } from './private-attributes';

export type Distances = Pick<KnownGeometry, 'sourceToDetectorMm' | 'sourceToIsocentreMm'>;

/** A head beside the tube is magnified less than this. */
const GREATEST_MAGNIFICATION = 5;
/** Two statements of one size may differ by this factor through rounding and nominal values. */
export const ROUNDING = 1.05;
/** A calibration at the height of the table may differ by this factor from one at the isocentre. */
export const OTHER_DEPTH = 1.2;

export const MAGNIFICATION = 'EstimatedRadiographicMagnificationFactor';
const TO_PATIENT = 'DistanceSourceToPatient';
const BY_FACTOR = 'from the magnification factor';

export function agree(first: number, second: number, within = ROUNDING): boolean {
  return first <= within * second && second <= within * first;
}

export function isMagnification(factor: number): boolean {
  return factor > 1 && factor <= GREATEST_MAGNIFICATION;
}

function isDistance(mm: number): boolean {
  return isWithinLimits('sourceToDetectorMm', mm);
}

function stated(value: number | null): Sourced<number> | undefined {
  return value === null ? undefined : { value, from: 'header' };
}

function estimated(value: number, note: string): Sourced<number> | undefined {
  return isDistance(value) ? { value, from: 'estimated', note } : undefined;
}

/** `bySpacings` is the detector's pixel spacing over the calibrated one, where both are stated. */
export function readDistances(
  dataset: Dataset,
  bySpacings: number | null,
  problems: Problems,
): Distances {
  const group = groupOf(dataset, 'XRayGeometrySequence');
  const read = (key: string): number | null => checkedNumber(group, key, isDistance, problems);
  const detector = read('DistanceSourceToDetector');
  const exact = read('DistanceSourceToIsocenter') ?? readSiemensIsocentre(dataset, problems);
  const isocentre = exact ?? read(TO_PATIENT);
  const sourceToDetectorMm = stated(detector);
  // A factor of 1 is a common placeholder, and no fault while it is not needed.
  const ofFactor = Boolean(detector) === Boolean(isocentre) ? [] : problems;
  const factor = checkedNumber(dataset, MAGNIFICATION, isMagnification, ofFactor);

  if (detector === null) {
    // The factor is stated for the Distance Source to Patient.
    const patient = exact ? (read(TO_PATIENT) ?? exact) : isocentre;
    return {
      sourceToDetectorMm: patient && factor ? estimated(patient * factor, BY_FACTOR) : undefined,
      sourceToIsocentreMm: stated(isocentre),
    };
  }
  if (isocentre === null) {
    const note = factor ? BY_FACTOR : 'from the calibrated pixel spacing';
    const known = factor ?? bySpacings;
    return {
      sourceToDetectorMm,
      sourceToIsocentreMm: known ? estimated(detector / known, note) : undefined,
    };
  }
  if (isocentre >= detector) {
    problems.push(
      `the header's Distance Source To ${exact ? 'Isocenter' : 'Patient'} (${isocentre}) is not less than its Distance Source To Detector (${detector}) and is ignored`,
    );
    return { sourceToDetectorMm };
  }
  const byDistances = detector / isocentre;
  if (factor && !agree(factor, byDistances, exact ? OTHER_DEPTH : ROUNDING)) {
    const conflict = `the distances give a magnification of ${byDistances.toFixed(2)}, against the ${quote(dataset, MAGNIFICATION)}`;
    const isOutvoted =
      bySpacings && agree(bySpacings, factor) && !agree(factor, byDistances, OTHER_DEPTH);
    const sourceToIsocentreMm = isOutvoted
      ? estimated(detector / factor, `${BY_FACTOR}, which the pixel spacings bear out: ${conflict}`)
      : estimated(isocentre, `as stated, though ${conflict}; check the sizes`);
    return { sourceToDetectorMm, sourceToIsocentreMm };
  }
  const note = 'from Distance Source to Patient, which on Siemens systems can be 7 % off it';
  const isSiemens = /siemens/i.test(textOf(dataset, 'Manufacturer'));
  return {
    sourceToDetectorMm,
    sourceToIsocentreMm: isSiemens && !exact ? estimated(isocentre, note) : stated(isocentre),
  };
}

/** Siemens states the distance to the patient on the table, and keeps the isocentre's to itself. */
function readSiemensIsocentre(dataset: Dataset, problems: Problems): number | null {
  const key = 'SiemensSourceToIsocenter';
  const value = privateInteger(dataset, SIEMENS_SOURCE_TO_ISOCENTRE);
  return checkedNumber({ [key]: value }, key, isDistance, problems);
}

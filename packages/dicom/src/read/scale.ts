import type { Sourced } from '@vessel3d/core/basics';
import type { CArmGeometry, ImageSize, KnownGeometry } from '@vessel3d/core/geometry';
import { groupOf, numberOf, numbersOf, quote, textOf, type Dataset } from './attributes';
import { checkedNumber, checkedNumbers, type Problems } from './checked';
import { isWithinLimits } from './limits';

type Spacing = CArmGeometry['pixelSpacingMm'];
type Distances = Pick<KnownGeometry, 'sourceToDetectorMm' | 'sourceToIsocentreMm'>;

/** A head beside the tube is magnified less than this. */
const GREATEST_MAGNIFICATION = 5;
/** The field of view is in whole mm, so square pixels can seem this oblong. */
const ASPECT_TOLERANCE = 0.03;

const MAGNIFICATION = 'EstimatedRadiographicMagnificationFactor';
const BY_FACTOR = 'from the magnification factor';

/** The distances and the detector's pixel spacing. Any of them may follow from the others. */
export function readScale(dataset: Dataset, size: ImageSize, problems: Problems): KnownGeometry {
  const pixelData = groupOf(dataset, 'FramePixelDataPropertiesSequence');
  const imager = readSpacing(pixelData, 'ImagerPixelSpacing', problems);
  const distances = readDistances(dataset, imager, problems);
  const pixelSpacingMm =
    fromHeader(imager) ??
    spacingFromField(dataset, size, problems) ??
    spacingFromCalibration(dataset, distances, problems);
  return { ...distances, pixelSpacingMm };
}

function fromHeader<T>(value: T | null): Sourced<T> | undefined {
  return value === null ? undefined : { value, from: 'header' };
}

function readSpacing(dataset: Dataset, key: string, problems: Problems): Spacing | null {
  const isSpacing = (values: number[]): boolean => isWithinLimits('pixelSpacingMm', values);
  const values = checkedNumbers(dataset, key, isSpacing, problems);
  return values && [values[0], values[1]];
}

function isDistance(mm: number): boolean {
  return isWithinLimits('sourceToDetectorMm', mm);
}

function isMagnification(factor: number): boolean {
  return factor > 1 && factor <= GREATEST_MAGNIFICATION;
}

function readDistances(dataset: Dataset, imager: Spacing | null, problems: Problems): Distances {
  const group = groupOf(dataset, 'XRayGeometrySequence');
  const read = (key: string): number | null => checkedNumber(group, key, isDistance, problems);
  const detector = read('DistanceSourceToDetector');
  const isocentre = read('DistanceSourceToIsocenter') ?? read('DistanceSourceToPatient');
  const stated = {
    sourceToDetectorMm: fromHeader(detector),
    sourceToIsocentreMm: fromHeader(isocentre),
  };
  const readFactor = (): number | null =>
    checkedNumber(dataset, MAGNIFICATION, isMagnification, problems);

  if (detector === null) {
    const factor = isocentre && readFactor();
    if (!isocentre || !factor) return stated;
    return { ...stated, sourceToDetectorMm: estimateDistance(isocentre * factor, BY_FACTOR) };
  }
  if (isocentre === null) {
    const factor = readFactor();
    const sourceToIsocentreMm = factor
      ? estimateDistance(detector / factor, BY_FACTOR)
      : isocentreFromCalibration(dataset, detector, imager, problems);
    return { ...stated, sourceToIsocentreMm };
  }
  if (isocentre < detector) return stated;
  problems.push(
    `the header's Distance Source To Patient (${isocentre}) is not less than its Distance Source To Detector (${detector}) and is ignored`,
  );
  return { sourceToDetectorMm: stated.sourceToDetectorMm };
}

function estimateDistance(value: number, note: string): Sourced<number> | undefined {
  return isDistance(value) ? { value, from: 'estimated', note } : undefined;
}

/** The spacing in the patient. Pixel Spacing is that only if it says so, or is not the detector's. */
function readCalibratedSpacing(
  dataset: Dataset,
  imager: Spacing | null,
  problems: Problems,
): Spacing | null {
  const calibration = groupOf(dataset, 'ProjectionPixelCalibrationSequence');
  const atObject = readSpacing(calibration, 'ObjectPixelSpacingInCenterOfBeam', problems);
  if (atObject) return atObject;
  const spacing = readSpacing(dataset, 'PixelSpacing', problems);
  if (!spacing || imager || textOf(dataset, 'PixelSpacingCalibrationType')) return spacing;
  problems.push(
    `the header's ${quote(dataset, 'PixelSpacing')} does not say at what depth it holds and is ignored`,
  );
  return null;
}

function isocentreFromCalibration(
  dataset: Dataset,
  detectorMm: number,
  imager: Spacing | null,
  problems: Problems,
): Sourced<number> | undefined {
  const calibrated = imager && readCalibratedSpacing(dataset, imager, problems);
  if (!calibrated) return undefined;
  const factor = imager[0] / calibrated[0];
  // One spacing written twice may differ by its rounding.
  if (!isMagnification(factor / (1 + ASPECT_TOLERANCE))) return undefined;
  return estimateDistance(detectorMm / factor, 'from the calibrated pixel spacing');
}

function spacingFromField(
  dataset: Dataset,
  { rows, columns }: ImageSize,
  problems: Problems,
): Sourced<Spacing> | undefined {
  const field = groupOf(dataset, 'FieldOfViewSequence');
  const inFloat = 'FieldOfViewDimensionsInFloat';
  const key = numbersOf(field, inFloat).length ? inFloat : 'FieldOfViewDimensions';
  const spacingOf = ([heightMm, widthMm = heightMm]: number[]): Spacing => [
    heightMm / rows,
    widthMm / columns,
  ];
  const isField = (values: number[]): boolean =>
    values.length <= 2 && isWithinLimits('pixelSpacingMm', spacingOf(values));
  const dimensions = checkedNumbers(field, key, isField, problems);
  if (!dimensions) return undefined;

  const value = spacingOf(dimensions);
  const [tall = 1, wide = 1] = numbersOf(dataset, 'PixelAspectRatio');
  const isOblong = Math.abs(value[0] / value[1] / (tall / wide) - 1) > ASPECT_TOLERANCE;
  if (isOblong && dimensions.length === 1) {
    problems.push(`the header's ${quote(field, key)} cannot fill the image and is ignored`);
    return undefined;
  }
  const doubt = isOblong ? ', which makes the pixels oblong and so may not fill the image' : '';
  return { value, from: 'estimated', note: `from the field of view${doubt}` };
}

function spacingFromCalibration(
  dataset: Dataset,
  { sourceToDetectorMm, sourceToIsocentreMm }: Distances,
  problems: Problems,
): Sourced<Spacing> | undefined {
  const calibrated = readCalibratedSpacing(dataset, null, problems);
  const factor =
    sourceToDetectorMm && sourceToIsocentreMm
      ? sourceToDetectorMm.value / sourceToIsocentreMm.value
      : numberOf(dataset, MAGNIFICATION);
  if (!calibrated || !factor || !isMagnification(factor)) return undefined;
  const value: Spacing = [calibrated[0] * factor, calibrated[1] * factor];
  return isWithinLimits('pixelSpacingMm', value)
    ? { value, from: 'estimated', note: 'from the calibrated pixel spacing and the magnification' }
    : undefined;
}

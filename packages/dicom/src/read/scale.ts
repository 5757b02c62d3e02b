import type { Sourced } from '@vessel3d/core/basics';
import type { CArmGeometry, ImageSize, KnownGeometry } from '@vessel3d/core/geometry';
import { groupOf, numberOf, numbersOf, quote, textOf, type Dataset } from './attributes';
import { checkedNumbers, type Problems } from './checked';
import { isMagnification, MAGNIFICATION, readDistances, type Distances } from './distances';
import { isWithinLimits } from './limits';
import { crossChecked, type Field } from './spacing-conflict';

type Spacing = CArmGeometry['pixelSpacingMm'];

/** The field of view is in whole mm, so square pixels can seem this oblong. */
const ASPECT_TOLERANCE = 0.03;

/** The distances and the detector's pixel spacing. Any of them may follow from the others. */
export function readScale(dataset: Dataset, size: ImageSize, problems: Problems): KnownGeometry {
  const pixelData = groupOf(dataset, 'FramePixelDataPropertiesSequence');
  const imager = readSpacing(pixelData, 'ImagerPixelSpacing', problems);
  if (!imager) {
    const distances = readDistances(dataset, null, problems);
    const pixelSpacingMm =
      spacingFromField(dataset, size, problems) ??
      spacingFromCalibration(dataset, distances, problems);
    return { ...distances, pixelSpacingMm };
  }
  // These only check the stated spacing, so a placeholder among them is no fault.
  const [field, calibrated] = [readField(dataset, size, []), readCalibrated(dataset, true, [])];
  const distancesFor = ([mm]: Spacing, faults: Problems): Distances => {
    const factor = calibrated ? mm / calibrated[0] : 1;
    // One spacing written twice may differ by its rounding.
    return readDistances(
      dataset,
      isMagnification(factor / (1 + ASPECT_TOLERANCE)) ? factor : null,
      faults,
    );
  };
  const magnification = magnificationOf(dataset, distancesFor(imager, []));
  const pixelSpacingMm = crossChecked(imager, size, { field, calibrated, magnification });
  return { ...distancesFor(pixelSpacingMm.value, problems), pixelSpacingMm };
}

function readSpacing(dataset: Dataset, key: string, problems: Problems): Spacing | null {
  const isSpacing = (values: number[]): boolean => isWithinLimits('pixelSpacingMm', values);
  const values = checkedNumbers(dataset, key, isSpacing, problems);
  return values && [values[0], values[1]];
}

function magnificationOf(dataset: Dataset, distances: Distances): number | null {
  const { sourceToDetectorMm, sourceToIsocentreMm } = distances;
  const factor =
    sourceToDetectorMm && sourceToIsocentreMm
      ? sourceToDetectorMm.value / sourceToIsocentreMm.value
      : numberOf(dataset, MAGNIFICATION);
  return factor && isMagnification(factor) ? factor : null;
}

/** The spacing in the patient. Pixel Spacing is that only if it says so, or is not the detector's. */
function readCalibrated(dataset: Dataset, hasImager: boolean, problems: Problems): Spacing | null {
  const calibration = groupOf(dataset, 'ProjectionPixelCalibrationSequence');
  const atObject = readSpacing(calibration, 'ObjectPixelSpacingInCenterOfBeam', problems);
  if (atObject) return atObject;
  const spacing = readSpacing(dataset, 'PixelSpacing', problems);
  if (!spacing || hasImager || textOf(dataset, 'PixelSpacingCalibrationType')) return spacing;
  problems.push(
    `the header's ${quote(dataset, 'PixelSpacing')} does not say at what depth it holds and is ignored`,
  );
  return null;
}

function readField(
  dataset: Dataset,
  { rows, columns }: ImageSize,
  problems: Problems,
): Field | null {
  const group = groupOf(dataset, 'FieldOfViewSequence');
  const inFloat = 'FieldOfViewDimensionsInFloat';
  const key = numbersOf(group, inFloat).length ? inFloat : 'FieldOfViewDimensions';
  const spacingOf = ([heightMm, widthMm = heightMm]: number[]): Spacing => [
    heightMm / rows,
    widthMm / columns,
  ];
  const isField = (values: number[]): boolean =>
    values.length <= 2 && isWithinLimits('pixelSpacingMm', spacingOf(values));
  const sidesMm = checkedNumbers(group, key, isField, problems);
  return sidesMm && { sidesMm, spacing: spacingOf(sidesMm), quoted: quote(group, key) };
}

function spacingFromField(
  dataset: Dataset,
  size: ImageSize,
  problems: Problems,
): Sourced<Spacing> | undefined {
  const field = readField(dataset, size, problems);
  if (!field) return undefined;
  const value = field.spacing;
  const [tall = 1, wide = 1] = numbersOf(dataset, 'PixelAspectRatio');
  const isOblong = Math.abs(value[0] / value[1] / (tall / wide) - 1) > ASPECT_TOLERANCE;
  if (isOblong && field.sidesMm.length === 1) {
    problems.push(`the header's ${field.quoted} cannot fill the image and is ignored`);
    return undefined;
  }
  const doubt = isOblong ? ', which makes the pixels oblong and so may not fill the image' : '';
  return { value, from: 'estimated', note: `from the field of view${doubt}` };
}

function spacingFromCalibration(
  dataset: Dataset,
  distances: Distances,
  problems: Problems,
): Sourced<Spacing> | undefined {
  const calibrated = readCalibrated(dataset, false, problems);
  const factor = magnificationOf(dataset, distances);
  if (!calibrated || !factor) return undefined;
  const value: Spacing = [calibrated[0] * factor, calibrated[1] * factor];
  return isWithinLimits('pixelSpacingMm', value)
    ? { value, from: 'estimated', note: 'from the calibrated pixel spacing and the magnification' }
    : undefined;
}

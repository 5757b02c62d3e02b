import { groupOf, numberOf, numbersOf, type Dataset } from './attributes';

/** The decimal strings of a run's timing and geometry, with the group that holds them in Enhanced XA. */
const DECIMALS: [sequence: string, keys: string[]][] = [
  ['', ['FrameTime', 'FrameDelay', 'EstimatedRadiographicMagnificationFactor', 'PixelSpacing']],
  ['', ['DetectorPrimaryAngle', 'DetectorSecondaryAngle']],
  ['', ['PositionerPrimaryAngleIncrement', 'PositionerSecondaryAngleIncrement']],
  ['PositionerPositionSequence', ['PositionerPrimaryAngle', 'PositionerSecondaryAngle']],
  ['XRayGeometrySequence', ['DistanceSourceToDetector', 'DistanceSourceToPatient']],
  ['FramePixelDataPropertiesSequence', ['ImagerPixelSpacing']],
];

/**
 * Whether an archive's metadata may lack numbers that the file holds. DICOM JSON has no way to
 * write a decimal comma, so such an attribute comes empty.
 */
export function mayHaveLostNumbers(metadata: Dataset): boolean {
  const isEmptied = (group: Dataset, key: string, least = 1): boolean =>
    key in group && numbersOf(group, key).filter(Number.isFinite).length < least;
  return (
    isEmptied(metadata, 'FrameTimeVector', numberOf(metadata, 'NumberOfFrames') ?? 1) ||
    DECIMALS.some(([sequence, keys]) =>
      keys.some((key) => isEmptied(groupOf(metadata, sequence), key)),
    )
  );
}

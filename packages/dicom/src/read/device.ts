import { printable, textOf, type Dataset } from './attributes';
import { describeFlips } from './orientation';
import { readLetter } from './plane-letter';

/**
 * The system, its plane and any flips that it states, in words. A maker and a model alone name
 * none: two rooms of one model may store their images differently.
 */
export function readDevice(dataset: Dataset): string | undefined {
  const text = (key: string): string => printable(textOf(dataset, key).replace(/\s+/g, ' '));
  const [unit, detector] = [text('DeviceSerialNumber') || text('StationName'), text('DetectorID')];
  if (!unit && !detector) return undefined;
  const letter = readLetter(dataset);
  return [
    text('Manufacturer'),
    text('ManufacturerModelName'),
    unit,
    detector && `detector ${detector}`,
    letter && `plane ${letter}`,
    ...describeFlips(dataset),
  ]
    .filter(Boolean)
    .join(', ');
}

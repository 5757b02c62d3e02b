import type { Sourced } from '@vessel3d/core/basics';
import {
  oppositeDirection,
  orientationFits,
  standardOrientation,
  type CArmAngles,
  type Direction,
  type Orientation,
} from '@vessel3d/core/geometry';
import { groupOf, numberOf, quote, textOf, textsOf, type Dataset } from './attributes';
import type { Problems } from './checked';

const KEY = 'PatientOrientation';

export function readOrientation(
  dataset: Dataset,
  angles: CArmAngles | null,
  problems: Problems,
): Sourced<Orientation> | undefined {
  const group = groupOf(dataset, 'PatientOrientationInFrameSequence');
  const values = textsOf(group, KEY);
  if (!values.length) {
    problems.push(...describeFlips(dataset));
    return undefined;
  }
  const [right, down] = [lettersOf(values.at(0)), lettersOf(values.at(1))];
  const stated = values.length === 2 ? firstSquarePair(right, down) : undefined;
  if (stated) return { value: stated, from: 'header' };

  // Falling back on the standard would mirror an image whose one sound value says it is flipped.
  const completed = angles && values.length <= 2 ? complete(right, down, angles) : undefined;
  if (completed) {
    const note = `as ${completed.join('\\')} from the incomplete ${quote(group, KEY)}; if that is wrong, the result is mirrored`;
    return { value: completed, from: 'estimated', note };
  }
  problems.push(`the header's ${quote(group, KEY)} does not name two directions and is ignored`);
  return undefined;
}

/** None if the value is not one to three direction letters. */
function lettersOf(value = ''): Direction[] {
  const letters = value.toUpperCase();
  return /^[LRAPHF]{1,3}$/.test(letters) ? (letters.split('') as Direction[]) : [];
}

/** In a steep oblique view both values can begin on one axis, as in `LP\LAF`. */
function firstSquarePair(right: Direction[], down: Direction[]): Orientation | undefined {
  const pairs = right.flatMap((first) => down.map((second): Orientation => [first, second]));
  return pairs.find(([first, second]) => first !== second && first !== oppositeDirection(second));
}

function complete(
  right: Direction[],
  down: Direction[],
  angles: CArmAngles,
): Orientation | undefined {
  if (right.length > 0 === down.length > 0) return undefined;
  const standard = standardOrientation(angles);
  const candidate: Orientation = [right.at(0) ?? standard[0], down.at(0) ?? standard[1]];
  return orientationFits(angles, candidate) ? candidate : undefined;
}

/** These are relative to the detector, whose mounting is unknown: a warning sign, not an answer. */
function describeFlips(dataset: Dataset): string[] {
  const field = groupOf(dataset, 'FieldOfViewSequence');
  const isTurned =
    textOf(field, 'FieldOfViewHorizontalFlip') === 'YES' || numberOf(field, 'FieldOfViewRotation');
  return isTurned
    ? ['the image is stored flipped or turned, and no Patient Orientation says which way it faces']
    : [];
}

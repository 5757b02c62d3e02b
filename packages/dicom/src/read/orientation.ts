import type { Sourced } from '@vessel3d/core/basics';
import {
  oppositeDirection,
  orientationFits,
  standardOrientation,
  type CArmAngles,
  type Direction,
  type Orientation,
} from '@vessel3d/core/geometry';
import { groupOf, numberOf, printable, quote, textOf, textsOf, type Dataset } from './attributes';
import type { Problems } from './checked';
import { GE_IMAGE_FLIP, privateTexts } from './private-attributes';

const KEY = 'PatientOrientation';

export function readOrientation(
  dataset: Dataset,
  angles: CArmAngles | null,
  problems: Problems,
): Sourced<Orientation> | undefined {
  const group = groupOf(dataset, 'PatientOrientationInFrameSequence');
  const values = textsOf(group, KEY);
  if (!values.length) return proposeFromFlips(dataset, angles, problems);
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
  return proposeFromFlips(dataset, angles, problems);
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

/**
 * GE's flags say that the image was flipped, and the field of view's say so of the detector. Neither
 * says from which view of the patient, so they give a proposal or a warning sign, never an answer.
 */
function proposeFromFlips(
  dataset: Dataset,
  angles: CArmAngles | null,
  problems: Problems,
): Sourced<Orientation> | undefined {
  const flags = privateTexts(dataset, GE_IMAGE_FLIP);
  if (flags.includes('YES') && angles) {
    const [right, down] = standardOrientation(angles).map((letter, axis) =>
      flags[axis] === 'YES' ? oppositeDirection(letter) : letter,
    );
    const note = `as ${right}\\${down} from GE's flip flags (${printable(flags.join('\\'))}); if that is wrong, the result is mirrored`;
    return { value: [right, down], from: 'estimated', note };
  }
  if (describeFlips(dataset).length) {
    problems.push(
      'the image is stored flipped or turned, and no Patient Orientation says which way it faces',
    );
  }
  return undefined;
}

/** What the header says was done to the image before it was stored. */
export function describeFlips(dataset: Dataset): string[] {
  const field = groupOf(dataset, 'FieldOfViewSequence');
  const turnDeg = numberOf(field, 'FieldOfViewRotation');
  const [horizontal, vertical] = privateTexts(dataset, GE_IMAGE_FLIP);
  return [
    turnDeg && `field turned ${turnDeg}°`,
    textOf(field, 'FieldOfViewHorizontalFlip') === 'YES' && 'field flipped',
    horizontal === 'YES' && 'flipped horizontally',
    vertical === 'YES' && 'flipped vertically',
  ].filter((phrase) => typeof phrase === 'string');
}

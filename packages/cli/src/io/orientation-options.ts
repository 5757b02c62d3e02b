import { InputError } from '@vessel3d/core/basics';
import {
  unstatedOrientations,
  withOrientationKept,
  withStandardOrientations,
  type Case,
} from '@vessel3d/core/case';
import { standardOrientation } from '@vessel3d/core/geometry';
import type { Reconstruction } from '@vessel3d/core/pipeline';
import type { RunDescription } from '@vessel3d/core/run';
import { Option } from 'commander';

export interface OrientationOptions {
  orientation?: 'standard';
  keepOrientation?: true;
}

export const orientationOption = (): Option =>
  new Option(
    '--orientation <which>',
    'where no header says how an image faces: it is head up and seen from its detector, not flipped',
  ).choices(['standard']);

export const keepOrientationOption = (): Option =>
  new Option(
    '--keep-orientation',
    'the orientation is checked, and stands although the arteries fit the usual anatomy better when turned',
  );

/** The same options, for another process. */
export function orientationArguments({
  orientation,
  keepOrientation,
}: OrientationOptions): string[] {
  return [
    ...(orientation ? ['--orientation', orientation] : []),
    ...(keepOrientation ? ['--keep-orientation'] : []),
  ];
}

/** Refuses a case in which neither a header nor the user says how each image faces. A scan will tell. */
export function withStatedOrientations(
  input: Case,
  runs: readonly RunDescription[],
  options: OrientationOptions,
): Case {
  if (input.scan) return input;
  const unstated = unstatedOrientations(input, runs);
  for (const { run, angles, orientation } of unstated) {
    const [hinted, standard] = [orientation, standardOrientation(angles)].map((one) =>
      one.join('\\'),
    );
    if (hinted === standard) continue;
    throw new InputError(
      `${run.name}: its header suggests the orientation ${hinted}, not the standard ${standard}, and a wrong one mirrors the result; check the image, and give its "orientation" in a --geometry file`,
    );
  }
  if (!unstated.length || options.orientation) return withStandardOrientations(input, runs);
  const names = unstated.map(({ run }) => run.name).join(' and ');
  const letters = unstated.map(({ orientation }) => orientation.join('\\')).join(' and ');
  throw new InputError(
    `${names}: no Patient Orientation says which way the image faces, and a flipped one mirrors the result; give --orientation standard if the right and lower edges are ${letters}, or else the "orientation" in a --geometry file`,
  );
}

/** Refuses a result that may be mirrored, unless the user has answered that. */
export function withSideAnswered(
  found: Reconstruction,
  options: OrientationOptions,
): Reconstruction {
  const { result } = found.case;
  const { sideDoubt, views } = result.report;
  if (!sideDoubt) return found;
  if (!options.keepOrientation) {
    throw new InputError(
      `${views.map(({ file }) => file).join(' and ')}: ${sideDoubt.text} Correct it with --geometry or --lateral-faces, or give --keep-orientation`,
    );
  }
  const report = withOrientationKept(result.report);
  return { ...found, case: { ...found.case, result: { ...result, report } } };
}

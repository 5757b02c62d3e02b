import type { CArmAngles, ImageSize, KnownGeometry } from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import { readPositioner } from './angles';
import { numbersOf, quote, type Dataset } from './attributes';
import type { Problems } from './checked';
import { readOrientation } from './orientation';
import { readScale } from './scale';
import { readTable } from './table';

export function readGeometry(
  dataset: Dataset,
  size: ImageSize & { frameCount: number },
  problems: Problems,
): Pick<RunDescription, 'geometry' | 'roll' | 'tableMm'> {
  const { angles, roll } = readPositioner(dataset, size.frameCount, problems);
  const fields: KnownGeometry = {
    ...angles,
    ...readScale(dataset, size, problems),
    orientation: readOrientation(dataset, anglesOf(angles), problems),
  };
  problems.push(...describeTilt(dataset));
  const known = Object.entries<unknown>(fields).filter(([, value]) => value !== undefined);
  return {
    geometry: Object.fromEntries(known),
    roll,
    tableMm: readTable(dataset, size.frameCount, problems),
  };
}

export function anglesOf({ primaryAngleDeg, secondaryAngleDeg }: KnownGeometry): CArmAngles | null {
  if (!primaryAngleDeg || !secondaryAngleDeg) return null;
  return { primaryAngleDeg: primaryAngleDeg.value, secondaryAngleDeg: secondaryAngleDeg.value };
}

function describeTilt(dataset: Dataset): string[] {
  return ['DetectorPrimaryAngle', 'DetectorSecondaryAngle']
    .filter((key) => numbersOf(dataset, key).some(Boolean))
    .map((key) => `the detector is taken as square to the beam, despite ${quote(dataset, key)}`);
}

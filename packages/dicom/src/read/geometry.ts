import type { CArmAngles, ImageSize, KnownGeometry } from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import { readPositioner } from './angles';
import type { Dataset } from './attributes';
import { checkedNumber, type Problems } from './checked';
import { readOrientation } from './orientation';
import { readScale } from './scale';
import { readTable } from './table';

/** Beyond this a detector would show little, so the value is a stray one, such as the C-arm's angle. */
const GREATEST_TILT_DEG = 60;

export function readGeometry(
  dataset: Dataset,
  size: ImageSize & { frameCount: number },
  problems: Problems,
): Pick<RunDescription, 'geometry' | 'roll' | 'tableMm' | 'detectorTiltDeg'> {
  const { angles, roll } = readPositioner(dataset, size.frameCount, problems);
  const fields: KnownGeometry = {
    ...angles,
    ...readScale(dataset, size, problems),
    orientation: readOrientation(dataset, anglesOf(angles), problems),
  };
  const known = Object.entries<unknown>(fields).filter(([, value]) => value !== undefined);
  return {
    geometry: Object.fromEntries(known),
    roll,
    tableMm: readTable(dataset, size.frameCount, problems),
    detectorTiltDeg: readTilt(dataset, problems),
  };
}

export function anglesOf({ primaryAngleDeg, secondaryAngleDeg }: KnownGeometry): CArmAngles | null {
  if (!primaryAngleDeg || !secondaryAngleDeg) return null;
  return { primaryAngleDeg: primaryAngleDeg.value, secondaryAngleDeg: secondaryAngleDeg.value };
}

function readTilt(dataset: Dataset, problems: Problems): RunDescription['detectorTiltDeg'] {
  const isTilt = (deg: number): boolean => Math.abs(deg) <= GREATEST_TILT_DEG;
  const [primary, secondary] = ['Primary', 'Secondary'].map(
    (axis) => checkedNumber(dataset, `Detector${axis}Angle`, isTilt, problems) ?? 0,
  );
  return primary || secondary ? [primary, secondary] : undefined;
}

import { withOrientations, type Case } from '@vessel3d/core/case';
import { enteredGeometrySchema, resolveGeometry, type Orientation } from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';

const STORAGE_KEY = 'vessel3d.orientations';

/** A system may flip its laterals alone, so an answer holds only where the same letters are proposed. */
function keyOf({ device, geometry }: RunDescription): string | null {
  const proposed = resolveGeometry(geometry).known.orientation;
  return device && proposed?.from === 'estimated' ? `${device}: ${proposed.value.join('')}` : null;
}

export const canRememberOrientation = (run: RunDescription): boolean => keyOf(run) !== null;

/** A browser that keeps nothing only asks again. */
function readAnswers(): Record<string, unknown> {
  try {
    return { ...(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as object) };
  } catch {
    return {};
  }
}

export function rememberedOrientation(run: RunDescription): Orientation | undefined {
  const key = keyOf(run);
  return key
    ? enteredGeometrySchema.shape.orientation.safeParse(readAnswers()[key]).data
    : undefined;
}

/** Undefined forgets the device's answer. It throws where the browser allows no storage. */
export function rememberOrientation(run: RunDescription, answer: Orientation | undefined): void {
  const key = keyOf(run);
  if (key) localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...readAnswers(), [key]: answer }));
}

/** A new case, with the answers that the user gave for its runs' devices. */
export function withRememberedOrientations(blank: Case, runs: readonly RunDescription[]): Case {
  const known = runs.filter(rememberedOrientation);
  return withOrientations(blank, new Map(known.map((run) => [run.id, rememberedOrientation(run)])));
}

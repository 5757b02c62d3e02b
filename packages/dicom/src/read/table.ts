import type { Vec3 } from '@vessel3d/core/geometry';
import { groupOf, numberOf, numbersOf, type Dataset } from './attributes';
import type { Problems } from './checked';

/** Along the x, y and z of a patient who lies on the back (PS3.3 C.8.7.4.1). */
const AXES = ['Longitudinal', 'Vertical', 'Lateral'];
/** A parked table's read-out wavers by less. */
const LEAST_MOVE_MM = 0.5;

/** Each frame's table position from the first one's; null if it stands still. */
export function readTable(dataset: Dataset, frameCount: number, problems: Problems): Vec3[] | null {
  const [xs, ys, zs] = AXES.map((axis) => {
    const increments = numbersOf(dataset, `Table${axis}Increment`);
    const places = increments.length ? increments : positionsOf(dataset, axis, frameCount);
    return places.map((place) => place - places[0] || 0);
  });
  const farthestMm = [xs, ys, zs].flat().reduce((most, mm) => Math.max(most, Math.abs(mm)), 0);
  if (farthestMm <= LEAST_MOVE_MM) return null;
  const isWhole = [xs, ys, zs].every((mm) => mm.length === frameCount || !mm.some(Boolean));
  if (!isWhole || !Number.isFinite(farthestMm)) {
    problems.push('the table moves during the run, but the header does not give each position');
    return null;
  }
  problems.push(`the table moves by ${farthestMm.toFixed(0)} mm during the run`);
  return Array.from({ length: frameCount }, (_, at) => [xs[at] ?? 0, ys[at] ?? 0, zs[at] ?? 0]);
}

function positionsOf(dataset: Dataset, axis: string, frameCount: number): number[] {
  return Array.from({ length: frameCount }, (_, frame) =>
    numberOf(groupOf(dataset, 'TablePositionSequence', frame), `TableTop${axis}Position`),
  ).filter((position) => position !== null);
}

import { createView, project, resolveGeometry, type Pixel, type Vec3 } from '../../geometry';
import { floatImage, shifted, withoutUnreached, type FloatImage } from '../../image';
import { bestOf } from '../../math';
import type { Run } from '../run';
import { overviewOf } from './overview';

/** The standard leaves the vertical sign open, and systems differ in the others. */
const SIGNS: Vec3[] = [1, -1].flatMap((x) =>
  [1, -1].flatMap((y) => [1, -1].map((z): Vec3 => [x, y, z])),
);

/**
 * How far a moving table has carried the isocentre's image in each frame. The header gives the
 * distances and the images their signs. Null if it stands still, or the images do not bear it out.
 */
export function findTableShifts(
  { description, frames }: Run,
  kept: readonly number[],
): Pixel[] | null {
  const { tableMm, roll } = description;
  const geometry = tableMm && !roll && resolveGeometry(description.geometry).complete;
  if (!geometry) return null;
  const view = createView(geometry, description);
  const middle = project(view, [0, 0, 0]);
  const candidates = SIGNS.map(([signX, signY, signZ]) =>
    tableMm.map(([x, y, z]): Pixel => {
      const moved = project(view, [signX * x, signY * y, signZ * z]);
      return { x: moved.x - middle.x, y: moved.y - middle.y };
    }),
  );
  const farthest = bestOf(kept, (at) => Math.hypot(candidates[0][at].x, candidates[0][at].y));
  const [first, last] = [kept[0], farthest].map((at) =>
    floatImage(description, Float32Array.from(frames[at])),
  );
  const mismatchOf = (shifts?: readonly Pixel[]): number =>
    meanDifference(
      overviewOf(movedBack(first, shifts?.[kept[0]])),
      overviewOf(movedBack(last, shifts?.[farthest])),
    );
  const mismatches = candidates.map(mismatchOf);
  const least = Math.min(...mismatches);
  return least < mismatchOf() ? candidates[mismatches.indexOf(least)] : null;
}

/** NaN where the frame does not reach. */
export function movedBack(frame: FloatImage, shift: Pixel | undefined): FloatImage {
  return shift ? withoutUnreached(shifted(frame, shift), shift) : frame;
}

/** About its own mean, so that a change of exposure does not count. */
function meanDifference(a: FloatImage, b: FloatImage): number {
  const differences = a.values.map((value, at) => value - b.values[at]).filter(Number.isFinite);
  const mean = (of: (difference: number) => number): number =>
    differences.reduce((sum, difference) => sum + of(difference), 0) / differences.length;
  const level = mean((difference) => difference);
  return differences.length ? mean((difference) => Math.abs(difference - level)) : Infinity;
}

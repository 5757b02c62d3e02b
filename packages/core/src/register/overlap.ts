import { mmPerPixelAt } from '../geometry';
import { meanOf } from '../math';
import { flattened, FlatMarks, LINE_STEP_MM } from './image-lines';
import { movedMarks, type Mark } from './marks';
import type { Laid } from './to-images';
import { OVERLAP } from './tuning';

const DECOYS = [0, 1, 2, 3, 4, 5].map((at) => (at * Math.PI) / 3);

/**
 * How well the vessels account for the widest lines of the view where they do so worst: from 0, for no
 * more than by chance, to 1. The marks lie `LINE_STEP_MM` apart, or nearer.
 */
export function overlapOf(
  marks: readonly Mark[],
  { toRuns, views }: Laid,
  lines: readonly FlatMarks[],
): number {
  const moved = movedMarks(toRuns, marks);
  const count = Math.min(OVERLAP.lines.mm / LINE_STEP_MM, OVERLAP.lines.share * marks.length);
  const overlaps = views.map((view, at) => {
    const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
    const shadows = new FlatMarks(
      moved.flatMap((mark) => flattened(view, mark) ?? []),
      mmPerPixel,
    );
    const asked = lines[at].all.toSorted((a, b) => b.radiusPx - a.radiusPx).slice(0, count);
    const { mm, radii, deg } = OVERLAP.within;
    const shareAfter = (dx: number, dy: number): number =>
      asked.filter((line) =>
        shadows.beside(
          { ...line, x: line.x + dx, y: line.y + dy },
          mm + radii * line.radiusPx * mmPerPixel,
          deg,
        ),
      ).length / asked.length;
    const decoyPx = OVERLAP.decoyMm / mmPerPixel;
    const chance = meanOf(
      DECOYS.map((angle) => shareAfter(decoyPx * Math.cos(angle), decoyPx * Math.sin(angle))),
    );
    return (shareAfter(0, 0) - chance) / (1 - chance) || 0;
  });
  return Math.max(0, Math.min(...overlaps));
}

import KDBush from 'kdbush';
import { distance, mmPerPixelAt, pixelDistance, project, type Pixel } from '../../geometry';
import type { TimedPlane } from '../../calibrate';
import type { Bead } from './strand';
import { USER_EVIDENCE } from './tuning';

interface Mark extends Pixel {
  line: number;
  alongPx: number;
}

const withOdds = (chance: number, by: number): number => (chance * by) / (1 - chance + chance * by);

/** The lines that the user drew or corrected, as evidence for beads and links. */
export class TracedLines {
  private readonly views: { plane: TimedPlane; marks: Mark[]; index: KDBush }[];

  constructor(planes: readonly TimedPlane[]) {
    this.views = planes.flatMap((plane) => {
      const traced = plane.lines.filter(({ origin }) => origin !== 'detected');
      const marks = traced.flatMap(({ points }, line) => marksAlong(points, line));
      if (!marks.length) return [];
      const index = new KDBush(marks.length);
      for (const { x, y } of marks) index.add(x, y);
      return [{ plane, marks, index: index.finish() }];
    });
  }

  /** How much a bead deserves to stay. Its confidence gains nothing: a ghost lies on true lines too. */
  claimOf(bead: Bead): number {
    const views = this.marksAt(bead).filter((marks) => marks.length).length;
    return withOdds(bead.chance, USER_EVIDENCE.tracedOdds ** views);
  }

  /** A link's chance, raised by each view in which one line joins its two beads. */
  linkChance(chance: number, parent: Bead, child: Bead): number {
    if (!this.views.length) return chance;
    const [from, to] = [this.marksAt(parent), this.marksAt(child)];
    const longestMm =
      USER_EVIDENCE.detour.share * distance(parent.position, child.position) +
      USER_EVIDENCE.detour.mm;
    const joining = this.views.filter(({ plane }, view) => {
      const longestPx = longestMm / mmPerPixelAt(plane.view, parent.position);
      return from[view].some((a) =>
        to[view].some((b) => a.line === b.line && Math.abs(a.alongPx - b.alongPx) < longestPx),
      );
    });
    return withOdds(chance, USER_EVIDENCE.tracedOdds ** joining.length);
  }

  private marksAt({ position }: Bead): Mark[][] {
    return this.views.map(({ plane: { view }, marks, index }) => {
      const { x, y } = project(view, position);
      return index
        .within(x, y, USER_EVIDENCE.reachMm / mmPerPixelAt(view, position))
        .map((at) => marks[at]);
    });
  }
}

function marksAlong(points: readonly Pixel[], line: number): Mark[] {
  const marks: Mark[] = [];
  let alongPx = 0;
  points.slice(1).forEach((end, at) => {
    const { x, y } = points[at];
    const lengthPx = pixelDistance(points[at], end);
    for (let px = 0; px < lengthPx; px++) {
      const share = px / lengthPx;
      marks.push({
        x: x + share * (end.x - x),
        y: y + share * (end.y - y),
        line,
        alongPx: alongPx + px,
      });
    }
    alongPx += lengthPx;
  });
  return marks;
}

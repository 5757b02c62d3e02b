import KDBush from 'kdbush';
import { distance, mmPerPixelAt, pixelDistance, project, type Pixel } from '../../geometry';
import type { CenterlinePoint } from '../../trace';
import type { VesselNode } from '../../tree';
import type { TimedPlane } from '../timed-plane';
import type { Bead } from './strand';

/** By how much a line that the user traced in one view raises the odds of what lies along it. */
const TRACED_ODDS = 5;
/** A hand strays this far from a vessel's middle. */
const REACH_MM = 0.9;
/** Between two linked beads, a traced line may be this much longer than their gap. */
const DETOUR = { share: 1.5, mm: 2 };
/** Where vessels cross under a point that was set by hand, a second out of time counts as this far off. */
const MM_PER_S = 3;
/** What is set by hand fades out over this length of vessel. */
const BLEND_MM = 4;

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
    return withOdds(bead.chance, TRACED_ODDS ** views);
  }

  /** A link's chance, raised by each view in which one line joins its two beads. */
  linkChance(chance: number, parent: Bead, child: Bead): number {
    if (!this.views.length) return chance;
    const [from, to] = [this.marksAt(parent), this.marksAt(child)];
    const longestMm = DETOUR.share * distance(parent.position, child.position) + DETOUR.mm;
    const joining = this.views.filter(({ plane }, view) => {
      const longestPx = longestMm / mmPerPixelAt(plane.view, parent.position);
      return from[view].some((a) =>
        to[view].some((b) => a.line === b.line && Math.abs(a.alongPx - b.alongPx) < longestPx),
      );
    });
    return withOdds(chance, TRACED_ODDS ** joining.length);
  }

  private marksAt({ position }: Bead): Mark[][] {
    return this.views.map(({ plane: { view }, marks, index }) => {
      const { x, y } = project(view, position);
      return index.within(x, y, REACH_MM / mmPerPixelAt(view, position)).map((at) => marks[at]);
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

/** Gives nodes the radii and arrivals that were set by hand, and returns those with such an arrival. */
export function applyHandSet(nodes: VesselNode[], planes: readonly TimedPlane[]): number[] {
  const [radii, arrivals] = [new Map<number, number>(), new Map<number, number>()];
  for (const plane of planes) {
    for (const point of plane.lines.flatMap(({ points }) => points)) {
      const at = point.radiusByHand || point.arrivalByHand ? nodeUnder(point, plane, nodes) : -1;
      if (at < 0) continue;
      const { position, radiusMm, arrivalS } = nodes[at];
      if (point.radiusByHand) {
        radii.set(at, Math.log((point.radiusPx * mmPerPixelAt(plane.view, position)) / radiusMm));
      }
      if (point.arrivalByHand && point.arrivalS !== null && arrivalS !== null) {
        arrivals.set(at, point.arrivalS + plane.startS - arrivalS);
      }
    }
  }
  for (const [at, change] of blended(radii, nodes)) nodes[at].radiusMm *= Math.exp(change);
  for (const [at, change] of blended(arrivals, nodes))
    nodes[at].arrivalS = (nodes[at].arrivalS ?? 0) + change;
  return [...arrivals.keys()];
}

function nodeUnder(
  point: CenterlinePoint,
  { view, startS }: TimedPlane,
  nodes: readonly VesselNode[],
): number {
  let best = { at: -1, offMm: Infinity };
  nodes.forEach(({ position, radiusMm, arrivalS }, at) => {
    const awayMm = pixelDistance(project(view, position), point) * mmPerPixelAt(view, position);
    const isTimed = point.arrivalS !== null && arrivalS !== null && !point.arrivalByHand;
    const offMm =
      awayMm + (isTimed ? MM_PER_S * Math.abs((point.arrivalS ?? 0) + startS - arrivalS) : 0);
    if (awayMm < REACH_MM + radiusMm && offMm < best.offMm) best = { at, offMm };
  });
  return best.at;
}

/** Each node's share of the nearest change, fading with the distance along the tree. */
function blended(
  changes: ReadonlyMap<number, number>,
  nodes: readonly VesselNode[],
): Map<number, number> {
  const nearest = new Map([...changes].map(([at, change]) => [at, { change, awayMm: 0 }]));
  const pass = (from: number, to: number): void => {
    const source = nearest.get(from);
    if (!source || to < 0) return;
    const awayMm = source.awayMm + distance(nodes[from].position, nodes[to].position);
    if (awayMm < (nearest.get(to)?.awayMm ?? BLEND_MM)) nearest.set(to, { ...source, awayMm });
  };
  for (let at = nodes.length - 1; at >= 0; at--) pass(at, nodes[at].parent);
  nodes.forEach(({ parent }, at) => pass(parent, at));
  return new Map(
    [...nearest].map(([at, { change, awayMm }]) => [at, change * (1 - awayMm / BLEND_MM)]),
  );
}

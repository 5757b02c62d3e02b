import FlatQueue from 'flatqueue';
import { addScaled, distance, length, rayThrough, type Vec3 } from '../../geometry';
import type { TimedPlane } from '../../calibrate';
import { bestOf, meanOver, median, percentile, smooth, spreadItems } from '../../math';
import type { Station } from '../../vessel';
import { Outlines } from './outlines';
import { OUTLINES, WIDEST_VESSEL } from './tuning';

export interface OutlinedStation extends Station {
  confidence: number;
}

/** A place that lies in a wide vessel in every view. */
interface Cell extends Station {
  costPerMm: number;
  /** The widest outline's radius over the narrowest one's. */
  ratio: number;
  /** The mean square of its distance from the outlines' middles, where 1 is at the wall. */
  outward: number;
}

/** The cheapest way from a start to one cell. */
interface Way {
  cell: Cell;
  cost: number;
  before: Way | null;
}

type Plane = Pick<TimedPlane, 'view' | 'lines'>;

const STEPS = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].flatMap((z): Vec3[] => (x || y || z ? [[x, y, z]] : []))),
);
/** No head reaches further from the isocentre. */
const DEEPEST_MM = 150;

/**
 * The longest wide artery that the views' outlines share, from its lower end: a carotid or a
 * vertebral. It uses neither density nor time, which saturation and reflux spoil. Empty if there is none.
 */
export function widestVessel(planes: readonly Plane[]): OutlinedStation[] {
  const views = planes.map((plane) => new Outlines(wideArteriesOf(plane)));
  const cellAt = cellFinder(views);
  const searched = new Set<Cell>();
  const found: Cell[][] = [[]];
  for (const start of startsAmong(views, cellAt)) {
    if (searched.has(start)) continue;
    const around = waysFrom(start, cellAt);
    for (const { cell } of around) searched.add(cell);
    const leastMm = Math.max(
      OUTLINES.wideMm,
      WIDEST_VESSEL.leastShare * median(around.map(({ cell }) => cell.radiusMm)),
    );
    // The best end that is seen from anywhere is an end of the best course.
    const [end] = bestCourse(around, leastMm);
    if (found.push(bestCourse(waysFrom(end, cellAt), leastMm)) > WIDEST_VESSEL.starts) break;
  }
  const course = bestOf(found, (cells) => cells.length * meanOver(cells, (cell) => cell.radiusMm));
  if (course.length * WIDEST_VESSEL.cellMm < WIDEST_VESSEL.leastLengthMm) return [];
  const rises = course[0].position[2] < course[course.length - 1].position[2];
  return stationsAlong(rises ? course : course.toReversed());
}

function wideArteriesOf(plane: Plane): Plane {
  const wide = new Outlines(plane).widePoints();
  const firstS = percentile(
    wide.map(({ arrivalS }) => arrivalS ?? NaN),
    0.05,
  );
  const isLate = (arrivalS: number | null): boolean =>
    (arrivalS ?? NaN) > firstS + WIDEST_VESSEL.venousAfterS;
  const kept = new Set(wide.filter(({ arrivalS }) => !isLate(arrivalS)));
  const lines = plane.lines.map((line) => ({
    ...line,
    points: line.points.filter((point) => kept.has(point)),
  }));
  return { view: plane.view, lines };
}

function cellFinder(views: readonly Outlines[]): (near: Vec3) => Cell | null {
  const { cellMm, cost } = WIDEST_VESSEL;
  const cells = new Map<number, Cell | null>();
  const measure = (position: Vec3): Cell | null => {
    const outlines = views.flatMap((view) => view.at(position) ?? []);
    if (outlines.length < views.length) return null;
    const radiiMm = outlines.map(({ radiusMm }) => radiusMm);
    const [leastMm, ratio] = [Math.min(...radiiMm), Math.max(...radiiMm) / Math.min(...radiiMm)];
    const outward = meanOver(outlines, ({ outwardShare }) => outwardShare ** 2);
    return {
      position,
      // Overlap only ever widens an outline.
      radiusMm: ratio < WIDEST_VESSEL.alikeRatio ? leastMm * Math.sqrt(ratio) : leastMm,
      ratio,
      outward,
      costPerMm: (1 + cost.atWall * outward + cost.unlike * Math.log(ratio) ** 2) / leastMm,
    };
  };
  return (near) => {
    const [x, y, z] = near.map((mm) => Math.round(mm / cellMm));
    const key = (x * 4096 + y) * 4096 + z;
    if (!cells.has(key)) cells.set(key, measure([x * cellMm, y * cellMm, z * cellMm]));
    return cells.get(key) ?? null;
  };
}

/** The cells on the rays through some of the first view's points, the cheapest first. */
function startsAmong([first]: readonly Outlines[], cellAt: (near: Vec3) => Cell | null): Cell[] {
  const { view } = first;
  const depthsMm = Array.from({ length: DEEPEST_MM }, (_, at) => 2 * at - DEEPEST_MM);
  return spreadItems(first.widePoints(), 60)
    .flatMap((point) => {
      const ray = rayThrough(view, point);
      return depthsMm.flatMap(
        (mm) => cellAt(addScaled(view.source, ray, length(view.source) + mm)) ?? [],
      );
    })
    .sort((a, b) => a.costPerMm - b.costPerMm);
}

/** Dijkstra's search. Each way comes after the one that it extends. */
function waysFrom(start: Cell, cellAt: (near: Vec3) => Cell | null): Way[] {
  const [ways, costs] = [new Map<Cell, Way>(), new Map<Cell, number>()];
  const open = new FlatQueue<Way>();
  for (let way: Way | undefined = { cell: start, cost: 0, before: null }; way; way = open.pop()) {
    if (ways.has(way.cell)) continue;
    ways.set(way.cell, way);
    for (const step of STEPS) {
      const cell = cellAt(addScaled(way.cell.position, step, WIDEST_VESSEL.cellMm));
      if (!cell) continue;
      const cost: number = way.cost + length(step) * cell.costPerMm;
      if (cost >= (costs.get(cell) ?? Infinity)) continue;
      costs.set(cell, cost);
      open.push({ cell, cost, before: way }, cost);
    }
  }
  return [...ways.values()];
}

/** The way with most that is wide and in the middle of its outlines, from its far end back. */
function bestCourse(ways: readonly Way[], leastMm: number): Cell[] {
  const worths = new Map<Way | null, number>();
  for (const way of ways) {
    const { cell, before } = way;
    const stepMm = before ? distance(cell.position, before.cell.position) : 0;
    const isInside = cell.outward < WIDEST_VESSEL.mostOutward;
    const worth = isInside ? cell.radiusMm - leastMm : -leastMm / 4;
    worths.set(way, (worths.get(before) ?? 0) + stepMm * worth);
  }
  const course: Cell[] = [];
  for (let way: Way | null = bestOf(ways, (one) => worths.get(one) ?? 0); way; way = way.before)
    course.push(way.cell);
  return course;
}

function stationsAlong(cells: readonly Cell[]): OutlinedStation[] {
  const { stiffness, alikeRatio, confidence } = WIDEST_VESSEL;
  const evened = (valueOf: (cell: Cell) => number, by: number, order: 1 | 2): number[] =>
    smooth(
      cells.map(valueOf),
      cells.map(() => 1),
      by,
      order,
    );
  const [x, y, z] = [0, 1, 2].map((axis) =>
    evened(({ position }) => position[axis], stiffness.course, 2),
  );
  const radiiMm = evened(({ radiusMm }) => radiusMm, stiffness.radius, 1);
  const ratios = evened(({ ratio }) => ratio, stiffness.radius, 1);
  const outwards = evened(({ outward }) => outward, stiffness.course, 1);
  const isPlain = (at: number): boolean =>
    ratios[at] < alikeRatio && outwards[at] < WIDEST_VESSEL.mostOutward / 2;
  return cells.map((_, at) => ({
    position: [x[at], y[at], z[at]],
    radiusMm: radiiMm[at],
    confidence: confidence[isPlain(at) ? 'plain' : 'other'],
  }));
}

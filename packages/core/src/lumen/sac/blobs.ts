import { distance, mmPerPixelAt, triangulate, type Ball, type Pixel } from '../../geometry';
import { floatImage, median, shrink, type FloatImage } from '../../image';
import type { SubtractedRun } from '../../run';
import { isVein, type VesselNode } from '../../tree';
import { sumOf } from '../estimate';
import { curveAtPoint, frameSeconds, sumCurves } from '../exposure';
import { BandMatrix } from '../fit/band-matrix';
import type { Scene, ScenePlane } from '../scene';

/** A ball that both views seem to show, and the mm of lumen by which it stands out in the worse. */
export interface Blob extends Ball {
  standsOutMm: number;
}

/** The search needs no finer pixels. */
const CELL_MM = 0.6;
const RADII_MM = [1.6, 2, 2.6, 3.3, 4.2, 5.3, 6.7, 8.5, 11];
/** A ball is compared with its surroundings at these multiples of its radius, in eight directions. */
const RINGS = { inner: 0.55, outer: 1.35 };
const DIRECTIONS = Array.from({ length: 8 }, (_, at) => (at * Math.PI) / 4);
/** In its radii. A ball of undiluted blood would stand out by 1.7, and no vessel that runs on by any. */
const LEAST_STANDING_OUT = 0.45;
/** Sacs grow on the wide arteries. */
const LEAST_PARENT = { radiusMm: 0.7, confidence: 0.5 };
/** Arteries that fill within this time share a curve. */
const STAGE_S = 0.2;
const LEAST_STAGE_NODES = 8;
/** Blood stays in a sac for some tenths of a second to some seconds; this probe answers to all. */
const LINGERS_S = 0.6;

/** Round masses in the first two views: where blood lingers, or else in all of the iodine. */
export function findBlobs(scene: Scene, look: 'lingering' | 'all'): Blob[] {
  const planes = scene.planes.slice(0, 2);
  if (look === 'lingering' && planes.some(({ run }) => !run.hasBolus)) return [];
  const factor = Math.max(1, Math.round(CELL_MM / scene.mmPerPixel));
  const small = planes.map(({ run }) => run.frames.map((frame) => shrink(floatImage(run, frame), factor)));
  const blobs = stagesOf(scene.nodes).flatMap((stage) => {
    const [inA, inB] = planes.map((plane, at) => {
      const image = weigh(small[at], weightsFor(plane, stage, look));
      const mmPerCell = factor * mmPerPixelAt(plane.view, stage[0].position);
      return spotsIn(image, mmPerCell, boundsOf(plane, stage, factor, mmPerCell)).map((spot) => ({
        ...spot,
        x: (spot.x + 0.5) * factor - 0.5,
        y: (spot.y + 0.5) * factor - 0.5,
      }));
    });
    return inA.flatMap((a) =>
      inB.flatMap((b): Blob[] => {
        const met = triangulate(planes[0].view, a, planes[1].view, b);
        const radiusMm = Math.sqrt(a.radiusMm * b.radiusMm);
        if (!met || met.gapMm > radiusMm / 2 || a.radiusMm > 1.5 * radiusMm || b.radiusMm > 1.5 * radiusMm) return [];
        const touches = stage.some((node) => distance(node.position, met.point) < 1.5 * radiusMm + node.radiusMm + 1);
        const standsOutMm = Math.min(a.standsOutMm, b.standsOutMm);
        return touches ? [{ centre: met.point, radiusMm, standsOutMm }] : [];
      }),
    );
  });
  return strongestApart(blobs, (a, b) => distance(a.centre, b.centre));
}

function stagesOf(nodes: readonly VesselNode[]): VesselNode[][] {
  const stages = new Map<number, VesselNode[]>();
  for (const node of nodes) {
    if (isVein(node) || node.radiusMm < LEAST_PARENT.radiusMm || node.confidence < LEAST_PARENT.confidence) continue;
    const stage = Math.floor(((node.arrivalS ?? 0) - (nodes[0].arrivalS ?? 0)) / STAGE_S);
    if (!stages.has(stage)) stages.set(stage, []);
    stages.get(stage)?.push(node);
  }
  return [...stages.values()].filter((stage) => stage.length >= LEAST_STAGE_NODES);
}

/** The blend of frames that reads in mm of lumen: of these arteries, or of a slow sac and not of them. */
function weightsFor({ run, camera }: ScenePlane, stage: readonly VesselNode[], look: 'lingering' | 'all'): number[] {
  const timeOf = (curve: readonly number[]): number => sumOf(curve.map((value, at) => value * at)) / sumOf(curve);
  const curves = stage.map(({ position, radiusMm }) =>
    curveAtPoint(run, camera, position).map((value) => value / (2 * radiusMm)),
  );
  // The later half may lie over a sac, or over other vessels.
  const middle = median(curves.map(timeOf));
  const early = curves.filter((curve) => !(timeOf(curve) > middle));
  const total = sumCurves(early);
  const artery = total.map((value) => (value * median(early.map(sumOf))) / sumOf(total));
  if (look === 'all') return answeringTo([artery]);
  const rise = artery.map((_, at) => (artery[at + 1] ?? artery[at]) - (artery[at - 1] ?? artery[at]));
  return answeringTo([lingering(run, artery), artery, rise]);
}

/** What a curve becomes in a chamber whose blood is exchanged at a steady rate. */
function lingering(run: SubtractedRun, curve: readonly number[]): number[] {
  let held = 0;
  return frameSeconds(run).map((seconds, at) => {
    const inflow = (curve[at] + (curve[at - 1] ?? 0)) / 2;
    return (held += (inflow - held) * (1 - Math.exp(-seconds / LINGERS_S)));
  });
}

/** The least weights that give 1 for the first curve, and 0 for the others. */
function answeringTo(curves: readonly (readonly number[])[]): number[] {
  const matrix = new BandMatrix(curves.length);
  curves.forEach((a, i) =>
    curves.forEach((b, j) => j >= i && matrix.add(i, j, sumOf(a.map((value, at) => value * b[at])))),
  );
  const amounts = matrix.factor().solve(curves.map((_, at) => Number(at === 0)));
  return sumCurves(curves.map((curve, at) => curve.map((value) => value * amounts[at])));
}

function weigh(frames: readonly FloatImage[], weights: readonly number[]): FloatImage {
  const image = floatImage(frames[0]);
  frames.forEach(({ values }, frame) => {
    for (let at = 0; at < values.length; at++) image.values[at] += weights[frame] * values[at];
  });
  return image;
}

type Bounds = [first: Pixel, last: Pixel];

function boundsOf({ camera }: ScenePlane, stage: readonly VesselNode[], factor: number, mmPerCell: number): Bounds {
  const pixels = stage.map(({ position }) => camera.project(position));
  const margin = (1.5 * RADII_MM[RADII_MM.length - 1]) / mmPerCell;
  const corner = (pick: typeof Math.min, way: number): Pixel => ({
    x: Math.round(pick(...pixels.map(({ x }) => x)) / factor + way * margin),
    y: Math.round(pick(...pixels.map(({ y }) => y)) / factor + way * margin),
  });
  return [corner(Math.min, -1), corner(Math.max, 1)];
}

type Spot = Pixel & Omit<Blob, 'centre'>;

function spotsIn({ values, rows, columns }: FloatImage, mmPerCell: number, [first, last]: Bounds): Spot[] {
  const spots: Spot[] = [];
  for (const radiusMm of RADII_MM) {
    const [inner, outer] = [RINGS.inner, RINGS.outer].map((times) =>
      DIRECTIONS.map((angle) => {
        const cells = (times * radiusMm) / mmPerCell;
        return Math.round(cells * Math.sin(angle)) * columns + Math.round(cells * Math.cos(angle));
      }),
    );
    const [edge, leastMm] = [outer[0], LEAST_STANDING_OUT * radiusMm];
    for (let y = Math.max(edge, first.y); y <= Math.min(rows - 1 - edge, last.y); y++) {
      for (let x = Math.max(edge, first.x); x <= Math.min(columns - 1 - edge, last.x); x++) {
        const at = y * columns + x;
        if (!(values[at] > 2 * leastMm)) continue;
        const drops = inner.map((step, way) => Math.min(values[at], values[at + step]) - values[at + outer[way]]);
        // Its neck, or a vessel that passes, may spoil one direction.
        const [, low, next] = drops.sort((a, b) => a - b);
        if (low > leastMm) spots.push({ x, y, radiusMm, standsOutMm: (low + next) / 2 });
      }
    }
  }
  return strongestApart(spots, (a, b) => mmPerCell * Math.hypot(a.x - b.x, a.y - b.y));
}

function strongestApart<Item extends Omit<Blob, 'centre'>>(items: Item[], apartMm: (a: Item, b: Item) => number): Item[] {
  const kept: Item[] = [];
  for (const item of items.sort((a, b) => b.standsOutMm - a.standsOutMm)) {
    if (kept.every((other) => apartMm(item, other) > other.radiusMm)) kept.push(item);
  }
  return kept;
}

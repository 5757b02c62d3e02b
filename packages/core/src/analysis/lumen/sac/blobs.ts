import { discsBetween, shadowIn } from '../../../projector';
import { distance, mmPerPixelAt, triangulate, type Ball, type Pixel } from '../../../geometry';
import { floatImage, mixFrames, shrink, type FloatImage } from '../../../image';
import { isVein, SURE, type VesselNode } from '../../../vessel';
import type { Scene, ScenePlane } from '../scene';
import { answeringTo, arteryCurve, lingeringWeights } from './lingering';

/** A ball that both views seem to show, and the mm of lumen by which it stands out in the worse. */
export interface Blob extends Ball {
  standsOutMm: number;
  lingers: boolean;
}

/** The search needs no finer pixels. */
const CELL_MM = 0.6;
const RADII_MM = [1.2, 1.6, 2, 2.6, 3.3, 4.2, 5.3, 6.7, 8.5, 11];
/** A ball is compared with its surroundings at these multiples of its radius, in eight directions. */
const RINGS = { inner: 0.55, outer: 1.35 };
const DIRECTIONS = Array.from({ length: 8 }, (_, at) => (at * Math.PI) / 4);
/** In its radii. A ball of undiluted blood would stand out by 1.7, and no vessel that runs on by any. */
const LEAST_STANDING_OUT = { lingering: 0.25, unexplained: 0.45, all: 0.45 };
/** Sacs grow on the wide arteries. */
const LEAST_PARENT = { radiusMm: 0.7, confidence: 0.2 };
/** Arteries that fill within this time share a curve. */
const STAGE_S = 0.2;
const LEAST_STAGE_NODES = 8;

/** Where blood lingers; what the sure vessels leave unexplained; and all of the iodine. */
const LOOKS = ['lingering', 'unexplained', 'all'] as const;

/** Round masses in the first two views. For each way of looking, they come the plainest first. A `leniency` under 1 finds fainter ones. */
export function findBlobs(
  scene: Scene,
  leniency = 1,
  isWanted: (ball: Ball) => boolean = () => true,
): Blob[][] {
  const planes = scene.planes.slice(0, 2);
  const factor = Math.max(1, Math.round(CELL_MM / scene.mmPerPixel));
  const small = planes.map(({ run }) => run.frames.map((frame) => shrink(frame, factor)));
  const shadows = planes.map((plane) => shrink(sureShadow(scene.nodes, plane), factor));
  const stages = stagesOf(scene.nodes);
  const looks = LOOKS.filter(
    (look) => look !== 'lingering' || planes.every(({ run }) => run.hasBolus),
  );
  return looks.map((look) => {
    const blobs = stages.flatMap((stage) => {
      const spots = planes.map((plane, at) => {
        const artery = arteryCurve(plane, stage);
        const weights =
          look === 'lingering' ? lingeringWeights(plane.run, artery) : answeringTo([artery]);
        const image = weigh(
          [...small[at], shadows[at]],
          [...weights, look === 'unexplained' ? -1 : 0],
        );
        const mmPerCell = factor * mmPerPixelAt(plane.view, stage[0].position);
        return spotsIn(
          image,
          mmPerCell,
          boundsOf(plane, stage, factor, mmPerCell),
          leniency * LEAST_STANDING_OUT[look],
        ).map((spot) => ({
          ...spot,
          x: (spot.x + 0.5) * factor - 0.5,
          y: (spot.y + 0.5) * factor - 0.5,
        }));
      });
      return paired(planes, spots).filter(({ centre, radiusMm }) =>
        stage.some((node) => distance(node.position, centre) < 1.5 * radiusMm + node.radiusMm + 1),
      );
    });
    return strongestApart(blobs.filter(isWanted), (a, b) => distance(a.centre, b.centre)).map(
      (blob) => ({ ...blob, lingers: look === 'lingering' }),
    );
  });
}

function paired(
  planes: readonly ScenePlane[],
  [inA, inB]: readonly Spot[][],
): Omit<Blob, 'lingers'>[] {
  return inA.flatMap((a) =>
    inB.flatMap((b) => {
      const met = triangulate(planes[0].view, a, planes[1].view, b);
      const radiusMm = Math.sqrt(a.radiusMm * b.radiusMm);
      if (!met || met.gapMm > radiusMm / 2 || Math.max(a.radiusMm, b.radiusMm) > 1.5 * radiusMm)
        return [];
      return [{ centre: met.point, radiusMm, standsOutMm: Math.min(a.standsOutMm, b.standsOutMm) }];
    }),
  );
}

function sureShadow(nodes: readonly VesselNode[], { camera, run }: ScenePlane): FloatImage {
  const discs = nodes
    .filter(
      ({ parent, confidence, radiusMm }) =>
        parent >= 0 && confidence >= SURE && radiusMm >= LEAST_PARENT.radiusMm,
    )
    .flatMap((node) => discsBetween(camera, nodes[node.parent], node));
  return floatImage(
    run,
    shadowIn({ left: 0, top: 0, rows: run.rows, columns: run.columns }, discs),
  );
}

function stagesOf(nodes: readonly VesselNode[]): VesselNode[][] {
  const stages = new Map<number, VesselNode[]>();
  for (const node of nodes) {
    if (
      isVein(node) ||
      node.radiusMm < LEAST_PARENT.radiusMm ||
      node.confidence < LEAST_PARENT.confidence
    )
      continue;
    const stage = Math.floor(((node.arrivalS ?? 0) - (nodes[0].arrivalS ?? 0)) / STAGE_S);
    if (!stages.has(stage)) stages.set(stage, []);
    stages.get(stage)?.push(node);
  }
  return [...stages.values()].filter((stage) => stage.length >= LEAST_STAGE_NODES);
}

function weigh(frames: readonly FloatImage[], weights: readonly number[]): FloatImage {
  return floatImage(
    frames[0],
    mixFrames(
      frames.map(({ values }) => values),
      [weights],
    )[0],
  );
}

type Bounds = [first: Pixel, last: Pixel];

function boundsOf(
  { camera }: ScenePlane,
  stage: readonly VesselNode[],
  factor: number,
  mmPerCell: number,
): Bounds {
  const pixels = stage.map(({ position }) => camera.project(position));
  const margin = (1.5 * RADII_MM[RADII_MM.length - 1]) / mmPerCell;
  const corner = (pick: typeof Math.min, way: number): Pixel => ({
    x: Math.round(pick(...pixels.map(({ x }) => x)) / factor + way * margin),
    y: Math.round(pick(...pixels.map(({ y }) => y)) / factor + way * margin),
  });
  return [corner(Math.min, -1), corner(Math.max, 1)];
}

type Size = Pick<Blob, 'radiusMm' | 'standsOutMm'>;
type Spot = Pixel & Size;

function spotsIn(
  { values, rows, columns }: FloatImage,
  mmPerCell: number,
  [first, last]: Bounds,
  leastStandingOut: number,
): Spot[] {
  const spots: Spot[] = [];
  for (const radiusMm of RADII_MM) {
    const [inner, outer] = [RINGS.inner, RINGS.outer].map((times) =>
      DIRECTIONS.map((angle) => {
        const cells = (times * radiusMm) / mmPerCell;
        return Math.round(cells * Math.sin(angle)) * columns + Math.round(cells * Math.cos(angle));
      }),
    );
    const [edge, leastMm] = [
      Math.round((RINGS.outer * radiusMm) / mmPerCell),
      leastStandingOut * radiusMm,
    ];
    for (let y = Math.max(edge, first.y); y <= Math.min(rows - 1 - edge, last.y); y++) {
      for (let x = Math.max(edge, first.x); x <= Math.min(columns - 1 - edge, last.x); x++) {
        const at = y * columns + x;
        if (!(values[at] > 2 * leastMm)) continue;
        if (values[at] - Math.min(values[at - edge], values[at + edge]) < leastMm) continue;
        const standsOutMm = standingOut(values, at, inner, outer, leastMm);
        if (standsOutMm > 0) spots.push({ x, y, radiusMm, standsOutMm });
      }
    }
  }
  return strongestApart(spots, (a, b) => mmPerCell * Math.hypot(a.x - b.x, a.y - b.y));
}

/** 0 unless it falls by more than `leastMm` all round. Its neck, or a vessel that passes, may spoil one direction. */
function standingOut(
  values: Float32Array,
  at: number,
  inner: number[],
  outer: number[],
  leastMm: number,
): number {
  const drops: number[] = [];
  for (let way = 0, spoilt = 0; way < inner.length; way++) {
    const drop = Math.min(values[at], values[at + inner[way]]) - values[at + outer[way]];
    if (!(drop > leastMm) && ++spoilt > 1) return 0;
    drops.push(drop);
  }
  drops.sort((a, b) => a - b);
  return (drops[1] + drops[2]) / 2;
}

function strongestApart<Item extends Size>(
  items: Item[],
  apartMm: (a: Item, b: Item) => number,
): Item[] {
  const kept: Item[] = [];
  for (const item of items.sort((a, b) => b.standsOutMm - a.standsOutMm)) {
    if (kept.every((other) => apartMm(item, other) > other.radiusMm)) kept.push(item);
  }
  return kept;
}

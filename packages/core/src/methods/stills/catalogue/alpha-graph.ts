import KDBush from 'kdbush';
import {
  cross,
  dot,
  length,
  mmPerPixelAt,
  normalise,
  pixelDistance,
  rayThrough,
  subtract,
  type Pixel,
  type View,
} from '../../../geometry';
import { interpolate, pathDistances, resample, type Centerline } from '../../../trace';

const STEP_MM = 1;
/** Ends this close are one point. Lines that pass this close cross. */
const TOUCH_MM = { ends: 0.05, crossing: 0.75 };
const WIDEST_MM = 4;

/** A point of a centerline. Lengths are as at the isocentre. */
export interface Spot extends Pixel {
  line: number;
  radiusMm: number;
  /** Which epipolar plane it lies in, as a height. It is the same in both views. */
  levelMm: number;
}

/** The paper's α-graph. Its nodes are spots, and its slivers the runs of spots between them. */
export interface AlphaGraph {
  view: View;
  mmPerPixel: number;
  spots: Spot[];
  /** By spot. A vessel's free end counts as a furcation, as it does in the proto-graph. */
  nodes: Map<number, { kind: 'furcation' | 'crossing'; meets: number[] }>;
  /** By spot: 1 once a match explains it. */
  used: Uint8Array;
}

export function alphaGraphOf(lines: readonly Centerline[], view: View, other: View): AlphaGraph {
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const levelOf = leveller(view, other);
  const spots = lines.flatMap(({ points }, line) => {
    const even = resample(points, STEP_MM / mmPerPixel);
    const distancesPx = pathDistances(points);
    const radiiPx = interpolate(
      distancesPx,
      points.map(({ radiusPx }) => radiusPx),
      even.map((_, at) => (at * distancesPx[points.length - 1]) / (even.length - 1)),
    );
    return even.map((pixel, at) => ({
      ...pixel,
      line,
      radiusMm: radiiPx[at] * mmPerPixel,
      levelMm: levelOf(pixel),
    }));
  });
  const graph: AlphaGraph = {
    view,
    mmPerPixel,
    spots,
    nodes: new Map(),
    used: new Uint8Array(spots.length),
  };
  const index = new KDBush(spots.length);
  for (const { x, y } of spots) index.add(x, y);
  index.finish();
  const gapMm = (a: number, b: number): number => pixelDistance(spots[a], spots[b]) * mmPerPixel;
  const isEnd = (at: number): boolean => endsLine(graph, at);
  /** The nearest spot of each other line within reach. */
  const around = (at: number, reachMm: number): number[] =>
    index
      .within(spots[at].x, spots[at].y, reachMm / mmPerPixel)
      .sort((a, b) => gapMm(at, a) - gapMm(at, b))
      .filter(
        (near, rank, all) => all.findIndex((one) => spots[one].line === spots[near].line) === rank,
      )
      .filter((near) => spots[near].line !== spots[at].line);
  const join = (kind: 'furcation' | 'crossing', from: number, to: readonly number[]): void => {
    const node = graph.nodes.get(from) ?? { kind, meets: [] };
    graph.nodes.set(from, { ...node, meets: [...new Set([...node.meets, ...to])] });
  };
  for (const at of [...spots.keys()].filter(isEnd)) {
    const ends = index
      .within(spots[at].x, spots[at].y, TOUCH_MM.ends / mmPerPixel)
      .filter((near) => near !== at && isEnd(near));
    const met = ends.length
      ? ends
      : around(at, WIDEST_MM).filter(
          (near) => gapMm(at, near) < Math.max(TOUCH_MM.crossing, spots[near].radiusMm),
        );
    join('furcation', at, met);
    for (const near of met) join('furcation', near, [at]);
  }
  for (const at of spots.keys()) {
    const crossed = graph.nodes.has(at)
      ? []
      : around(at, TOUCH_MM.crossing).filter((near) => !isEnd(near));
    const nearest = crossed.filter(
      (near) => gapMm(at, near) <= Math.min(gapMm(at - 1, near), gapMm(at + 1, near)),
    );
    if (nearest.length) join('crossing', at, nearest);
  }
  return graph;
}

export const endsLine = ({ spots }: AlphaGraph, at: number): boolean =>
  spots[at - 1]?.line !== spots[at].line || spots[at + 1]?.line !== spots[at].line;

/** The slivers that leave a node: along its own line, and along each that it meets. */
export function sliversFrom({ spots, nodes }: AlphaGraph, node: number): number[][] {
  return [node, ...(nodes.get(node)?.meets ?? [])].flatMap((start) =>
    [1, -1].flatMap((step) => {
      if (spots[start + step]?.line !== spots[start].line) return [];
      const sliver = [start, start + step];
      for (let at = start + step; !nodes.has(at);) sliver.push((at += step));
      return [sliver];
    }),
  );
}

function leveller(view: View, other: View): (pixel: Pixel) => number {
  // Both views must agree on which way is up, whichever of them asks.
  const [first, second] = [view.source, other.source].sort(
    (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2],
  );
  const baseline = normalise(subtract(second, first));
  const normal = cross(first, baseline);
  const up = normalise(normal);
  const inward = cross(up, baseline);
  return (pixel) => {
    const ray = rayThrough(view, pixel);
    return length(normal) * Math.atan(dot(ray, up) / dot(ray, inward));
  };
}

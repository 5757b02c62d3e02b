import KDBush from 'kdbush';
import { levelsIn, mmPerPixelAt, pixelDistance, type Pixel, type View } from '../../../geometry';
import { interpolate, pathDistances, resample, type Centerline } from '../../../trace';
import { ALPHA_GRAPH } from '../tuning';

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
  const levelOf = levelsIn(view, other);
  const spots = lines.flatMap(({ points }, line) => {
    const even = resample(points, ALPHA_GRAPH.stepMm / mmPerPixel);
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
      .within(spots[at].x, spots[at].y, ALPHA_GRAPH.touchMm.ends / mmPerPixel)
      .filter((near) => near !== at && isEnd(near));
    const met = ends.length
      ? ends
      : around(at, ALPHA_GRAPH.widestMm).filter(
          (near) => gapMm(at, near) < Math.max(ALPHA_GRAPH.touchMm.crossing, spots[near].radiusMm),
        );
    join('furcation', at, met);
    for (const near of met) join('furcation', near, [at]);
  }
  for (const at of spots.keys()) {
    const crossed = graph.nodes.has(at)
      ? []
      : around(at, ALPHA_GRAPH.touchMm.crossing).filter((near) => !isEnd(near));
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

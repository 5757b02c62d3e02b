import { distance, mmPerPixelAt, pixelDistance, project } from '../geometry';
import { orderArrivals, type ModelPlane, type VesselNode } from '../vessel';
import type { Annotation, CenterlinePoint } from '../trace';

/** A line strays this far from its vessel's wall. */
const REACH_MM = 0.9;
/** Where vessels cross under a point that was set by hand, a second out of time counts as this far off. */
const MM_PER_S = 3;
/** What is set by hand fades out over this length of vessel. */
const BLEND_MM = 4;

/** Gives nodes the radii and arrivals that were set by hand. */
export function applyHandSet(
  nodes: VesselNode[],
  planes: readonly ModelPlane[],
  annotation: Annotation,
): void {
  const [radii, arrivals] = [new Map<number, number>(), new Map<number, number>()];
  for (const plane of planes) {
    const lines = annotation.views.find(({ runId }) => runId === plane.runId)?.lines ?? [];
    for (const point of lines.flatMap(({ points }) => points)) {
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
  if (arrivals.size) orderArrivals(nodes, [...arrivals.keys()]);
}

function nodeUnder(
  point: CenterlinePoint,
  { view, startS }: ModelPlane,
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

import { InputError } from '../../../basics';
import { addScaled, distance, pixelSizeMm, subtract } from '../../../geometry';
import { bestOf } from '../../../math';
import { isVein } from '../../../vessel';
import { distancesOf } from '../fit/stations';
import type { Anchor, SegmentRequest } from '../requests';
import { distanceFrom, nodesAt, type Scene } from '../scene';
import { crossing, withinReach, type Course } from './course';
import { follow, joining } from './routes';
import { LEAST_SECTIONS, stepOn } from './segment';

export interface TreeCourse extends Course {
  /** The knots' nodes, and those of them from one click to the other. */
  route: number[];
  clicked: number[];
}

/** A click is placed between two nodes in steps of this share. */
const SHARES = [0, 0.2, 0.4, 0.6, 0.8, 1];

/** The same course whichever click came first. Of vessels that overlap, it takes the nearest two. */
export function courseInTree(scene: Scene, { from, to }: SegmentRequest): TreeCourse {
  const crossed = crossedNode(scene, from, to);
  if (crossed) return extended(scene, [crossed.node], [crossed.middle, crossed.middle]);
  const ends = nodesAt(scene, to);
  const ways = nodesAt(scene, from)
    .flatMap((start) =>
      ends.map((end) => {
        const nodes = joining(scene, start, end);
        return { nodes, anchors: nodes[0] === start ? [from, to] : [to, from] };
      }),
    )
    .filter(({ nodes }) => nodes.length)
    .sort((a, b) => a.nodes.length - b.nodes.length || a.nodes[0] - b.nodes[0]);
  if (!ways.length) throw new InputError('No reconstructed vessel joins those two points');
  return extended(scene, ways[0].nodes, ways[0].anchors);
}

function crossedNode(
  { planes, nodes }: Scene,
  from: Anchor,
  to: Anchor,
): { node: number; middle: Anchor } | null {
  if ('position' in from || 'position' in to || from.runId !== to.runId) return null;
  const camera = planes.find(({ runId }) => runId === from.runId)?.camera;
  if (!camera) return null;
  const edges = nodes.flatMap(({ position, parent, radiusMm }, node) =>
    parent < 0
      ? []
      : {
          node,
          from: camera.project(nodes[parent].position),
          to: camera.project(position),
          radiusPx: radiusMm / pixelSizeMm(camera, position),
        },
  );
  const crossed = crossing(edges, [from.pixel, to.pixel]);
  if (!crossed) return null;
  const { node } = crossed.edge;
  const [start, end] = [nodes[nodes[node].parent].position, nodes[node].position];
  return { node, middle: { position: addScaled(start, subtract(end, start), crossed.share) } };
}

function extended(scene: Scene, clicked: number[], anchors: readonly Anchor[]): TreeCourse {
  const { nodes } = scene;
  const [start, end] = [clicked[0], clicked[clicked.length - 1]];
  // Clicks on two branches of a fork are both downstream of it.
  const isAgainstFlow = nodes[start].parent === clicked[1];
  const [before, after] = [
    isAgainstFlow ? follow(scene, start) : upstreamOf(scene, start),
    follow(scene, end),
  ].map((away) =>
    withinReach(
      away.map((node) => ({ ...nodes[node], node })),
      stepOn(scene),
    )
      .slice(1)
      .filter((knot) => isVein(knot) === isVein(nodes[away[0]]))
      .map(({ node }) => node),
  );
  const route = [...before.reverse(), ...clicked, ...after];
  const knots = route.map((node) => nodes[node]);
  const distancesMm = distancesOf(knots);
  const placesMm = [start, end].map((node, click) => {
    const [at, offMm] = [route.indexOf(node), distanceFrom(scene, anchors[click])];
    const { position } = knots[at];
    const places = [-1, 1].flatMap((way) => {
      const next = (knots[at + way] ?? knots[at]).position;
      return SHARES.map((share) => ({
        alongMm: distancesMm[at] + way * share * distance(position, next),
        offMm: offMm(addScaled(position, subtract(next, position), share)),
      }));
    });
    return bestOf(places, (place) => -place.offMm).alongMm;
  });
  const [fromMm, toMm] = [Math.min(...placesMm), Math.max(...placesMm)];
  const middleMm = (fromMm + toMm) / 2;
  const isWidth = toMm - fromMm < LEAST_SECTIONS * stepOn(scene);
  return { route, clicked, knots, clickedMm: isWidth ? [middleMm, middleMm] : [fromMm, toMm] };
}

/** To where the vessel leaves a wider one, whose calibre says nothing of this one's. */
function upstreamOf(scene: Scene, start: number): number[] {
  const route = [start];
  for (let node = start; ;) {
    const { parent } = scene.nodes[node];
    if (parent < 0 || follow(scene, parent, 2)[1] !== node) return route;
    route.push((node = parent));
  }
}

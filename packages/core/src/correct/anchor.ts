import { addScaled, distance, project, rayThrough, triangulate, type Vec3 } from '../geometry';
import { round } from '../math';
import type { Anchor } from '../trace';
import type { ModelPlane, VesselModel } from '../vessel';

export interface Place {
  position: Vec3;
  arrivalS: number | null;
}

/** Rays that miss each other by more do not meet in one vessel. */
const WIDEST_MISS_MM = 3;

/** Far finer than a click, and short in a saved case. */
const rounded = (value: number): number => round(value, 3);

export const anchorOf = ({ tree, planes }: VesselModel, node: number): Anchor =>
  anchorAt(planes, tree.nodes[node]);

export function anchorAt(planes: readonly ModelPlane[], { position, arrivalS }: Place): Anchor {
  const pixelIn = ({ runId, view }: ModelPlane): Anchor['pixels'][number] => {
    const { x, y } = project(view, position);
    return { runId, x: rounded(x), y: rounded(y) };
  };
  return {
    pixels: [pixelIn(planes[0]), pixelIn(planes.at(1) ?? planes[0])],
    ...(planes.length < 2 && { fromSourceMm: rounded(distance(position, planes[0].view.source)) }),
    arrivalS: arrivalS === null ? null : rounded(arrivalS - planes[0].startS),
  };
}

/** Null if one of its runs is not among the planes. */
export function planesOf(
  planes: readonly ModelPlane[],
  { pixels }: Anchor,
): [ModelPlane, ModelPlane] | null {
  const first = planes.find(({ runId }) => runId === pixels[0].runId);
  const second = planes.find((plane) => plane !== first && plane.runId === pixels[1].runId);
  return first && second ? [first, second] : null;
}

/** Null where its pixels are not one point in these planes. */
export function placeOf(planes: readonly ModelPlane[], anchor: Anchor): Place | null {
  const { pixels, arrivalS, fromSourceMm } = anchor;
  const placed = (position: Vec3, { startS }: ModelPlane): Place => ({
    position,
    arrivalS: arrivalS === null ? null : arrivalS + startS,
  });
  const own = planes.find(({ runId }) => runId === pixels[0].runId);
  if (own && fromSourceMm)
    return placed(addScaled(own.view.source, rayThrough(own.view, pixels[0]), fromSourceMm), own);
  const pair = planesOf(planes, anchor);
  const met = pair && triangulate(pair[0].view, pixels[0], pair[1].view, pixels[1]);
  if (!met || met.gapMm > WIDEST_MISS_MM) return null;
  return placed(met.point, pair[0]);
}

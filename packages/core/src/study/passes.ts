import { polygonContains } from 'd3-polygon';
import { reperfusionOf, unreachedBy, type Reperfusion } from '../analysis/stroke';
import type { UsualPlace } from '../catalogue';
import { inverseOf, NO_MOTION, project, type Motion, type Pixel } from '../geometry';
import { STANDARD_NAMES, VESSEL_TYPE } from '../vessel';
import { alignInjections } from './align';
import { isSameArtery, type Injected } from './injected';

export interface Treated {
  /** Into the study's injections: the first occluded one of an artery, and all of that artery after it. */
  members: number[];
  /** By member. Null for one that cannot be aligned with the first. */
  passes: ({ fromFirst: Motion; reperfusion: Reperfusion } | null)[];
  target: UsualPlace[];
}

/** For each artery that is occluded, its passes. `outlinesOf` gives an injection's redrawn territory, by plane. */
export function treatedArteries(
  injections: readonly (Injected | null)[],
  outlinesOf: (injection: number) => readonly (readonly Pixel[] | undefined)[] = () => [],
): Treated[] {
  const treated: Treated[] = [];
  injections.forEach((first, at) => {
    if (!first?.occlusions.length || treated.some(({ members }) => members.includes(at))) return;
    const later = [...injections.entries()].flatMap(([other, injected]) =>
      other > at && injected && isSameArtery(first, injected) ? { other, injected } : [],
    );
    const aligned = [
      { injected: first, fromFirst: NO_MOTION },
      ...later.map(({ injected }) => {
        const placed = alignInjections(first, injected);
        return placed && { injected, fromFirst: inverseOf(placed.motion) };
      }),
    ];
    const brain = Object.values(first.territories).flatMap((places) => places ?? []);
    const target = targetOf(first, brain, outlinesOf(at));
    const usable = aligned.filter((one) => one !== null);
    const results = reperfusionOf(
      usable.map(({ injected: { model, planes, occlusions }, fromFirst }) => ({
        tree: model.tree,
        planes: planes.map(({ view, blush = null }) => ({ view, blush })),
        occlusions,
        fromFirst,
      })),
      target,
      brain,
    );
    treated.push({
      members: [at, ...later.map(({ other }) => other)],
      passes: aligned.map(
        (one) => one && { fromFirst: one.fromFirst, reperfusion: results[usable.indexOf(one)] },
      ),
      target,
    });
  });
  return treated;
}

function targetOf(
  { model, planes, occlusions: [{ name }], territories }: Injected,
  brain: UsualPlace[],
  outlines: readonly (readonly Pixel[] | undefined)[],
): UsualPlace[] {
  if (outlines.some(Boolean)) {
    const polygons = outlines.map((outline) =>
      outline?.map(({ x, y }): [number, number] => [x, y]),
    );
    return brain.filter(({ position }) =>
      polygons.every((polygon, at) => {
        const { x, y } = project(planes[at].view, position);
        return !polygon || polygonContains(polygon, [x, y]);
      }),
    );
  }
  const type = STANDARD_NAMES.get(name ?? '')?.type ?? VESSEL_TYPE.unknown;
  return unreachedBy(model.tree, territories[type] ?? brain);
}

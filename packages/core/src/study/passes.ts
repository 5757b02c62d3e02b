import { polygonContains } from 'd3-polygon';
import { reperfusionOf, unreachedBy, type Reperfusion } from '../analysis/stroke';
import type { UsualPlace } from '../catalogue';
import {
  distance,
  inverseOf,
  movedBy,
  NO_MOTION,
  project,
  type Motion,
  type Pixel,
  type Vec3,
} from '../geometry';
import { STANDARD_NAMES, VESSEL_TYPE } from '../vessel';
import { alignInjections } from './align';
import { isSameArtery, type Injected } from './injected';

interface Aligned {
  injected: Injected;
  fromFirst: Motion;
}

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
    const later = [...injections.entries()].flatMap(([other, injected]) => {
      const mayBeSame = injected && (isSameArtery(first, injected) || !first.injection.artery);
      if (other <= at || !mayBeSame) return [];
      const placed = alignInjections(first, injected);
      const pass = placed && { injected, fromFirst: inverseOf(placed.motion) };
      return first.injection.artery || (pass && passesThrough(pass, first.occlusions[0].position))
        ? { other, pass }
        : [];
    });
    const aligned = [{ injected: first, fromFirst: NO_MOTION }, ...later.map(({ pass }) => pass)];
    const territories = territoriesIn(aligned);
    const brain = Object.values(territories).flatMap((places) => places ?? []);
    const target = targetOf({ ...first, territories }, brain, outlinesOf(at));
    const usable = aligned.filter((one) => one !== null);
    const results = reperfusionOf(
      usable.map(({ injected: { model, planes, occlusions, isUnscaled }, fromFirst }) => ({
        tree: model.tree,
        planes: planes.map(({ view, points, blush = null }) => ({ view, points, blush })),
        isGappy: isUnscaled,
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

/** A stump does not tell which artery it is. A later injection of it runs this near its end. */
const SAME_ARTERY_MM = 10;

function passesThrough({ injected, fromFirst }: Aligned, place: Vec3): boolean {
  const own = movedBy(fromFirst, place);
  return injected.model.tree.nodes.some(({ position }) => distance(position, own) < SAME_ARTERY_MM);
}

/** In the first one's frame, from the earliest that has enough arteries to place them by. */
function territoriesIn(passes: readonly (Aligned | null)[]): Injected['territories'] {
  const guide = passes.find((pass) =>
    Object.values(pass?.injected.territories ?? {}).some((places) => places?.length),
  );
  if (!guide) return {};
  const toFirst = inverseOf(guide.fromFirst);
  return Object.fromEntries(
    Object.entries(guide.injected.territories).map(([type, places]) => [
      type,
      places?.map((place) => ({ ...place, position: movedBy(toFirst, place.position) })),
    ]),
  );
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

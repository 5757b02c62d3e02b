import type { Ball } from '../../../geometry';
import { median } from '../../../math';
import { isVein, SURE, type VesselNode } from '../../../vessel';
import { distancesOf, stationsAlong } from '../fit/stations';
import type { Segment } from '../results';
import type { Scene } from '../scene';
import { allRoutes } from './routes';
import { calibresBeside } from './reference';
import { describeSegment, fitAlong, stepOn } from './segment';

export interface Artery {
  knots: VesselNode[];
  segment: Segment;
}

export interface Survey {
  arteries: Artery[];
  /** Where an artery is far wider than on both sides, the plainest first. */
  bulges: Ball[];
}

/** In a thinner vessel, a few tenths of a pixel would pass for a lesion. */
export const LEAST_REFERENCE_PX = 8;
/** The tree's own radii are rough, so vessels down to this share of that are still fitted. */
const ROUGHNESS = 0.85;
/** A calibre must hold over this many nodes. */
const STEADY_NODES = 8;
const LEAST_LENGTH_MM = 10;
/** The usual definition of a fusiform aneurysm: half as wide again as its artery. */
const BULGE = 1.5;

/** The routes of every sure and wide artery. */
export function routesToSurvey(scene: Scene): number[][] {
  const { nodes, mmPerPixel } = scene;
  const leastRadiusMm = (ROUGHNESS * LEAST_REFERENCE_PX * mmPerPixel) / 2;
  const isWorthFitting = (node: number, at: number, route: readonly number[]): boolean =>
    nodes[node].confidence >= SURE &&
    !isVein(nodes[node]) &&
    median(
      route.slice(Math.max(0, at - STEADY_NODES), at + 1).map((each) => nodes[each].radiusMm),
    ) >= leastRadiusMm;
  return allRoutes(scene)
    .map((whole) => whole.slice(0, whole.findLastIndex(isWorthFitting) + 1))
    .filter(
      (route) =>
        (distancesOf(route.map((node) => nodes[node])).at(-1) ?? 0) >=
        LEAST_LENGTH_MM + 10 * mmPerPixel,
    );
}

/** Null where no view looks across it. */
export function surveyRoute(scene: Scene, route: readonly number[]): Artery | null {
  const knots = route.map((node) => scene.nodes[node]);
  const tube = fitAlong(scene, stationsAlong(knots, stepOn(scene)));
  if (!tube.witnesses.some((each) => each.length)) return null;
  return { knots, segment: describeSegment(scene, route, tube, [0, tube.stations.length - 1]) };
}

export function surveyArteries(scene: Scene): Survey {
  const arteries = routesToSurvey(scene).flatMap((route) => surveyRoute(scene, route) ?? []);
  const bulges = arteries.flatMap(({ segment: { sections } }) => {
    const calibres = calibresBeside(sections);
    const ratios = sections.map(({ diameterMm }, at) => diameterMm.value / calibres[at]);
    return sections.flatMap(({ ellipse, diameterMm }, at) => {
      const isPeak = ratios
        .slice(Math.max(0, at - 8), at + 9)
        .every((other) => other <= ratios[at]);
      return isPeak && ratios[at] >= BULGE
        ? [{ centre: ellipse.centre, radiusMm: diameterMm.value / 2, ratio: ratios[at] }]
        : [];
    });
  });
  return { arteries, bulges: bulges.sort((a, b) => b.ratio - a.ratio) };
}

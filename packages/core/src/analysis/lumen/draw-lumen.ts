import { Crew, following } from '../../basics';
import { distance, PointIndex } from '../../geometry';
import { bestOf } from '../../math';
import type { VesselModel } from '../../vessel';
import { routesToSurvey, surveyRoute } from './along/survey';
import { stepOn } from './along/segment';
import { fitSacs } from './sac/find-sacs';
import { withSacs } from './sac/sacs-as-regions';
import { createScene, type LumenInput, type Scene } from './scene';

/** The vessels with each sac that the images show as a region. Null where they show none. */
export function drawSacs(input: LumenInput): Pick<VesselModel, 'tree' | 'regions'> | null {
  const scene = createScene(input);
  const sacs = fitSacs(scene, []).map(({ body }) => body);
  return sacs.length ? withSacs(scene, sacs) : null;
}

/** For each node, the radius of its section in the images, or its own where that is not clear. */
export function measureRadii(input: LumenInput, crew = new Crew()): number[] {
  const scene = createScene(input);
  const routes = routesToSurvey(scene);
  const radiiMm = scene.nodes.map(({ radiusMm }) => radiusMm);
  crew
    .map(routes, (route) => radiiAlong(scene, route))
    .forEach((measured, at) => {
      routes[at].forEach((node, index) => (radiiMm[node] = measured[index] || radiiMm[node]));
    });
  return radiiMm;
}

export const followRadii = following((crew, input: LumenInput) => measureRadii(input, crew));

/** A section that is overlapped or saturated is no better than the tree's own radius, and gives 0. */
function radiiAlong(scene: Scene, route: readonly number[]): number[] {
  const artery = surveyRoute(scene, route);
  if (!artery) return [];
  const sections = artery.segment.sections.map((section) => ({
    ...section,
    position: section.ellipse.centre,
  }));
  const index = PointIndex.of(sections, 2 * stepOn(scene));
  return artery.knots.map((knot) => {
    const near = index.near(knot.position, knot.radiusMm).map((at) => sections[at]);
    if (!near.length) return 0;
    const { isClear, diameterMm } = bestOf(
      near,
      ({ position }) => -distance(position, knot.position),
    );
    return isClear ? diameterMm.value / 2 : 0;
  });
}

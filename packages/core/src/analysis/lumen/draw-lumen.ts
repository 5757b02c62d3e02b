import { distance, PointIndex } from '../../geometry';
import { bestOf } from '../../math';
import type { VesselModel, VesselNode } from '../../vessel';
import { surveyArteries } from './along/survey';
import { stepOn } from './along/segment';
import { fitSacs } from './sac/find-sacs';
import { withSacs } from './sac/sacs-as-regions';
import { createScene, type LumenInput, type Scene } from './scene';

/** The vessels with the lumen that is measured in the images: each sac as a region, and each section's diameter. */
export function drawLumen(input: LumenInput): Pick<VesselModel, 'tree' | 'regions'> {
  const found = createScene(input);
  const sacs = fitSacs(found, []).map(({ body }) => body);
  const { tree, regions } = withSacs(found, sacs);
  const scene = sacs.length
    ? createScene({ ...input, model: { ...input.model, tree, regions } })
    : found;
  return { tree: { nodes: withSections(scene) }, regions };
}

/** A section that is overlapped or saturated is no better than the tree's own radius. */
function withSections(scene: Scene): VesselNode[] {
  const radiiMm = new Map<VesselNode, number>();
  for (const { knots, segment } of surveyArteries(scene).arteries) {
    const sections = segment.sections.map((section) => ({
      ...section,
      position: section.ellipse.centre,
    }));
    const index = PointIndex.of(sections, 2 * stepOn(scene));
    for (const knot of knots) {
      const near = index.near(knot.position, knot.radiusMm).map((at) => sections[at]);
      if (!near.length) continue;
      const { isClear, diameterMm } = bestOf(
        near,
        ({ position }) => -distance(position, knot.position),
      );
      if (isClear) radiiMm.set(knot, diameterMm.value / 2);
    }
  }
  return scene.nodes.map((node) => ({ ...node, radiusMm: radiiMm.get(node) ?? node.radiusMm }));
}

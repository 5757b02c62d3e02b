import type { UsualPlace } from '../../catalogue';
import {
  mmPerPixelAt,
  PointIndex,
  project,
  type Pixel,
  type Vec3,
  type View,
} from '../../geometry';
import { isVein, lacksSource, type VesselNode, type VesselTree } from '../../vessel';

/** The vessels that one view shows, as points on their centerlines. */
export interface FlatVessels {
  view: View;
  points: readonly Pixel[];
}

export const shareOf = (places: readonly UsualPlace[]): number =>
  places.reduce((sum, { share }) => sum + share, 0);

export const isCollateral = ({ naming }: VesselNode): boolean => naming?.name === 'Collateral';

/** Whether an artery that fills forward from the inlet lies within reach. Those of the face do not count. */
export function arteryTester(tree: VesselTree): (place: Vec3, reachMm: number) => boolean {
  const isUnfed = lacksSource(tree);
  const arteries = tree.nodes.filter(
    (node, at) =>
      !isVein(node) &&
      !isCollateral(node) &&
      node.naming?.name !== 'ECA' &&
      (!isUnfed[at] || node.confidence > 0.3),
  );
  const index = PointIndex.of(arteries, 8);
  return (place, reachMm) => index.near(place, reachMm).length > 0;
}

/** Whether every view shows a vessel within reach. */
export function imageTester(
  planes: readonly FlatVessels[],
): (place: Vec3, reachMm: number) => boolean {
  const indices = planes.map(({ points }) => PointIndex.ofPixels(points, 32));
  return (place, reachMm) =>
    planes.every(({ view }, at) => {
      const { x, y } = project(view, place);
      return indices[at].near([x, y, 0], reachMm / mmPerPixelAt(view, place)).length > 0;
    });
}

export function isInViews(views: readonly View[], place: Vec3): boolean {
  return views.every((view) => {
    const { x, y } = project(view, place);
    return x >= 0 && y >= 0 && x < view.columns && y < view.rows;
  });
}

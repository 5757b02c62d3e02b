import { Matrix, solve } from 'ml-matrix';
import { addScaled, type PointIndex, type Vec3 } from '@vessel3d/core/geometry';
import type { VesselNode } from '@vessel3d/core/vessel';

const REACHES_MM = [2, 1.5, 1.2, 1, 1, 1, 1, 1];

/** Two views cannot reveal every error of geometry, so the truth follows a result's points by an affine map. */
export function movedOnto(
  nodes: readonly VesselNode[],
  points: PointIndex,
  weightOf: (point: number) => number = () => 1,
): VesselNode[] {
  const sources = new Matrix(nodes.map(({ position }) => [...position, 1]));
  let moved = [...nodes];
  for (const reachMm of REACHES_MM) {
    const targets = moved.map(({ position }) => {
      let [sum, weights]: [Vec3, number] = [[0, 0, 0], Number.MIN_VALUE];
      points.visit(position, reachMm, (point, ...offset) => {
        sum = addScaled(sum, offset, weightOf(point));
        weights += weightOf(point);
      });
      return position.map((mm, axis) => mm + sum[axis] / weights);
    });
    const mapped = sources.mmul(solve(sources, new Matrix(targets))).to2DArray();
    moved = mapped.map(([x, y, z], at) => ({ ...nodes[at], position: [x, y, z] }));
  }
  return moved;
}

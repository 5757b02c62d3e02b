import { orientedAxes, standardAxes, type CArmAngles } from './orientation';
import { addScaled, dot, scale, type Vec3 } from './vector';
import { viewWithAxes, type CArmGeometry, type Detector, type View } from './view';

/**
 * The view once the C-arm has moved on to `angles`. The orientation's letters describe only the
 * first frame; the flip or quarter turn that they stand for holds for every frame.
 */
export function rolledView(first: CArmGeometry, detector: Detector, angles: CArmAngles): View {
  const [before, after] = [standardAxes(first), standardAxes(angles)];
  const carried = (axis: Vec3): Vec3 =>
    addScaled(scale(after.right, dot(axis, before.right)), after.down, dot(axis, before.down));
  const { right, down } = orientedAxes(first, first.orientation);
  return viewWithAxes({ ...first, ...angles }, detector, {
    right: carried(right),
    down: carried(down),
  });
}

/** What a C-arm's read-out is rounded to. */
export const ANGLE_STEP_DEG = 0.1;

import { dot, toDegrees, type View } from '../../geometry';

/** At 1 degree, a tenth of a pixel is over a millimetre of depth. A little less allows for rounding. */
export const LEAST_SPAN_DEG = 0.99;

/** 0 to 180. Unlike `separationDeg` it tells opposite views apart, which look mirrored. */
export function angleBetweenDeg(a: View, b: View): number {
  return toDegrees(Math.acos(Math.max(-1, Math.min(1, dot(a.beam, b.beam)))));
}

/** The angle between the two views that differ most. */
export function spanDeg(views: readonly View[]): number {
  return Math.max(0, ...views.map((a) => Math.max(...views.map((b) => angleBetweenDeg(a, b)))));
}

/** The longest step that must be taken to reach every view from the others. */
export function widestStepDeg(views: readonly View[]): number {
  let open = views.slice(1).map((view) => ({ view, deg: angleBetweenDeg(view, views[0]) }));
  let widestDeg = 0;
  while (open.length) {
    const [next, ...rest] = open.sort((a, b) => a.deg - b.deg);
    widestDeg = Math.max(widestDeg, next.deg);
    open = rest.map(({ view, deg }) => ({
      view,
      deg: Math.min(deg, angleBetweenDeg(view, next.view)),
    }));
  }
  return widestDeg;
}

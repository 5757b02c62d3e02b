import type { RayMap } from './sight';

/**
 * Where an ellipse's five parameters lie in an array. The radius is that of the circle of its area.
 * The papers' eccentricity and orientation are singular for a circle, so they are kept as a vector:
 * its length is the logarithm of the axes' ratio, and its angle twice the major axis's.
 */
export const ELLIPSE = { x: 0, y: 1, radius: 2, stretch: 3, skew: 4 } as const;

/** A section's parameters: an ellipse, its density's logarithm and, at a fork, a second ellipse. */
export const LOG_DENSITY = 5;
export const BRANCH = 6;

/** An ellipse as one view's rays cut it. */
export interface Outline {
  offsetMm: number;
  halfWidthMm: number;
  /** Half of the longest chord. */
  halfDepthMm: number;
  /** The chords' middles lie on a line: its depth at the centre, and its slope. */
  depthMm: number;
  slope: number;
}

export function outlineOf(
  parameters: ArrayLike<number>,
  first: number,
  { 0: a, 1: b, 2: c, 3: d }: RayMap,
): Outline {
  const x = parameters[first + ELLIPSE.x];
  const y = parameters[first + ELLIPSE.y];
  const radiusMm = parameters[first + ELLIPSE.radius];
  const stretch = parameters[first + ELLIPSE.stretch];
  const skew = parameters[first + ELLIPSE.skew];
  const size = Math.sqrt(stretch * stretch + skew * skew);
  const sinh = Math.sinh(size);
  const even = Math.sqrt(1 + sinh * sinh);
  const odd = size ? sinh / size : 1;
  const uu = even + odd * stretch;
  const uv = odd * skew;
  const vv = even - odd * stretch;
  const across = a * a * uu + 2 * a * b * uv + b * b * vv;
  return {
    offsetMm: a * x + b * y,
    halfWidthMm: radiusMm * Math.sqrt(across),
    halfDepthMm: (radiusMm * Math.abs(a * d - b * c)) / Math.sqrt(across),
    depthMm: c * x + d * y,
    slope: (a * c * uu + (a * d + b * c) * uv + b * d * vv) / across,
  };
}

/** The half-axes, and the angle of the longer from the plane's first axis. */
export function axesOf(
  parameters: ArrayLike<number>,
  first = 0,
): { majorMm: number; minorMm: number; angle: number } {
  const [stretch, skew] = [parameters[first + ELLIPSE.stretch], parameters[first + ELLIPSE.skew]];
  const factor = Math.exp(Math.hypot(stretch, skew) / 2);
  const radiusMm = parameters[first + ELLIPSE.radius];
  return {
    majorMm: radiusMm * factor,
    minorMm: radiusMm / factor,
    angle: Math.atan2(skew, stretch) / 2,
  };
}

import type { Pixel } from '../../../geometry';
import { sampleBilinear } from '../../../image';
import type { Edges } from './edges';
import { CRESTS } from '../tuning';

/** Where the distance waves from two edges collide (Lee and Poston, section 2.2). */
export interface Crest extends Pixel {
  /** The unit direction across the tube, of either sign. */
  normal: Pixel;
  /** How far each wave had come. */
  radiusPx: number;
  /** The mean slope of the two edges, in standard deviations of the background's. */
  strength: number;
  /** From -1 to 1: how much steeper the edge on the normal's side is. Bone is lopsided. */
  lean: number;
}

/**
 * Sends each edge pixel's wave up its slope only, so that waves collide inside tubes and nowhere
 * else. An edge of bone, whose wave meets none within `widestRadiusPx`, leaves no crest.
 */
export function collideWaves(edges: Edges, widestRadiusPx: number): Crest[] {
  return edges.pixels.flatMap((at) => crestFrom(edges, at, widestRadiusPx) ?? []);
}

/** The slope toward (nx, ny), so far along that direction from (x, y). */
function slopeAt(
  { slopeX, slopeY }: Edges,
  x: number,
  y: number,
  nx: number,
  ny: number,
  px: number,
): number {
  return (
    nx * sampleBilinear(slopeX, x + px * nx, y + px * ny) +
    ny * sampleBilinear(slopeY, x + px * nx, y + px * ny)
  );
}

function crestFrom(edges: Edges, at: number, widestRadiusPx: number): Crest | null {
  const { slopeX, slopeY } = edges;
  const [x, y] = [at % slopeX.columns, Math.floor(at / slopeX.columns)];
  const own = Math.sqrt(slopeX.values[at] ** 2 + slopeY.values[at] ** 2);
  const [nx, ny] = [slopeX.values[at] / own, slopeY.values[at] / own];
  const furthestPx =
    2 * Math.min(widestRadiusPx, CRESTS.thinRadiusPx * (own / CRESTS.leastStrength) ** 2) + 2;

  let [before, here] = [slopeAt(edges, x, y, nx, ny, 1), slopeAt(edges, x, y, nx, ny, 2)];
  const startPx = peakOffset(slopeAt(edges, x, y, nx, ny, -1), own, before);
  for (let px = 2; px <= furthestPx; px++) {
    const after = slopeAt(edges, x, y, nx, ny, px + 1);
    if (here > own) return null;
    if (here < -CRESTS.leastPartnerShare * own && here <= before && here < after) {
      const [farX, farY] = [x + px * nx, y + px * ny];
      const [gx, gy] = [sampleBilinear(slopeX, farX, farY), sampleBilinear(slopeY, farX, farY)];
      const far = Math.sqrt(gx * gx + gy * gy);
      if (-here < CRESTS.facingCosine * far || own < CRESTS.leastPartnerShare * far) return null;
      const radiusPx = (px + peakOffset(-before, -here, -after) - startPx) / 2;
      const strength = (own + far) / 2;
      if (strength < CRESTS.leastStrength * Math.sqrt(Math.max(1, radiusPx / CRESTS.thinRadiusPx)))
        return null;
      const [acrossX, acrossY] = [nx - gx / far, ny - gy / far];
      const size = Math.sqrt(acrossX ** 2 + acrossY ** 2);
      return {
        x: x + (startPx + radiusPx) * nx,
        y: y + (startPx + radiusPx) * ny,
        normal: { x: acrossX / size, y: acrossY / size },
        radiusPx,
        strength,
        lean: (far - own) / (far + own),
      };
    }
    before = here;
    here = after;
  }
  return null;
}

/** The top of the parabola through three values a pixel apart, from the middle one. */
function peakOffset(before: number, here: number, after: number): number {
  const curvature = 2 * here - before - after;
  return curvature > 0 ? Math.max(-1, Math.min(1, (after - before) / (2 * curvature))) : 0;
}

import type { Vec3 } from '../../geometry';
import { bell } from '../../math';
import { sampleBilinear, type FloatImage } from '../../image';
import { Profile } from './flat/profile';
import { SMOOTHING_PX } from './flat/smoothing';
import type { Sight } from './sight';
import { type Bead } from './strand';
import { REMAINDER, BONE_BLUR_PX, BEAD_SPACING_MM } from './tuning';

type Tube = Pick<Bead, 'radiusMm' | 'attenuationPerMm'>;

/** Some frames' fine detail, less the tubes found so far. It shows tubes that no section fits. */
export class Remainder {
  private readonly sharpPx: number;
  private readonly softPx: number;

  /** The images are changed in place. */
  constructor(
    private readonly frames: readonly { sight: Sight; detail: FloatImage }[],
    private readonly mmPerPixel: number,
    blurPx: number,
  ) {
    this.sharpPx = Math.hypot(blurPx, SMOOTHING_PX);
    this.softPx = Math.hypot(this.sharpPx, BONE_BLUR_PX);
  }

  /** What such a tube, seen from its side, leaves on its axis. */
  responseOf({ radiusMm, attenuationPerMm }: Tube): number {
    const [sharp, soft] = [this.sharpPx, this.softPx].map((blurPx) => {
      const profile = new Profile(radiusMm / this.mmPerPixel, blurPx);
      profile.read(0);
      return profile.value;
    });
    return 2 * radiusMm * attenuationPerMm * (sharp - soft);
  }

  /** About 1 where every frame shows a tube of this response, and 0 where none does. */
  showing(point: Vec3, response: number): number {
    let sum = 0;
    for (const { sight, detail } of this.frames) {
      sight.look(point[0], point[1], point[2]);
      const share = sight.isInside ? sampleBilinear(detail, sight.x, sight.y) / response : 0;
      sum +=
        share > 1
          ? 1 + REMAINDER.showing.perLogExcess * Math.log(share)
          : Math.max(share, REMAINDER.showing.least);
    }
    return sum / this.frames.length;
  }

  /** Whether the fainter of two tubes could run along these points. */
  fills(points: readonly Vec3[], a: Tube, b: Tube): boolean {
    const response = Math.min(this.responseOf(a), this.responseOf(b));
    const shown = points.filter(
      (point) => this.showing(point, response) > REMAINDER.filled.showing,
    );
    return shown.length >= REMAINDER.filled.share * points.length;
  }

  /** Takes the beads' shadows out of every frame. */
  remove(beads: readonly Bead[]): void {
    for (const { sight, detail } of this.frames) {
      for (const { position, radiusMm, attenuationPerMm } of beads) {
        sight.look(...position);
        const radiusPx = radiusMm / sight.mmPerPixel;
        const total = attenuationPerMm * Math.PI * radiusPx ** 2 * BEAD_SPACING_MM;
        // A disc spreads like a Gaussian of half its radius.
        splat(detail, sight, Math.hypot(radiusPx / 2, this.sharpPx), -total);
        splat(detail, sight, Math.hypot(radiusPx / 2, this.softPx), total);
      }
    }
  }
}

function splat(image: FloatImage, { x, y }: Sight, sigmaPx: number, total: number): void {
  const reachPx = REMAINDER.splatSigmas * sigmaPx;
  const [left, top] = [Math.max(0, Math.ceil(x - reachPx)), Math.max(0, Math.ceil(y - reachPx))];
  const across: number[] = [];
  for (let at = left; at <= x + reachPx && at < image.columns; at++)
    across.push(bell((at - x) / sigmaPx));
  for (let row = top; row <= y + reachPx && row < image.rows; row++) {
    const height = (total * bell((row - y) / sigmaPx)) / (2 * Math.PI * sigmaPx ** 2);
    const start = row * image.columns + left;
    for (let at = 0; at < across.length; at++) image.values[start + at] += height * across[at];
  }
}

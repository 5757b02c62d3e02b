import { addScaled, dot, length, scale, subtract, type Vec3 } from '../../../geometry';
import { clamp } from '../../../image';
import { HARMONICS, harmonicsAt } from '../../../math';
import { FORM, tiltAxes, type FreeBody } from '../../../vessel';
import type { Rays } from './ellipsoid';

interface Spot {
  pixel: number;
  offset: Vec3;
  awayMm: number;
  harmonics: Float64Array;
}

/** Casts rays through free forms about one centre, in steps as long as the rays lie apart. */
export class WallChords {
  private readonly spots: Spot[] = [];
  private readonly stepMm: number;

  constructor(
    readonly rays: Rays,
    centre: Vec3,
    reachMm: number,
  ) {
    const { origin, steps, direction, rows, columns } = rays;
    const stepMm = (this.stepMm = length(steps[0]));
    const first = subtract(origin, centre);
    for (let pixel = 0; pixel < rows * columns; pixel++) {
      const start = addScaled(
        addScaled(first, steps[0], pixel % columns),
        steps[1],
        Math.floor(pixel / columns),
      );
      const middle = addScaled(start, direction, -dot(start, direction));
      const half = Math.floor(Math.sqrt(reachMm ** 2 - dot(middle, middle)) / stepMm);
      for (let step = -half; step <= half; step++) {
        const offset = addScaled(middle, direction, step * stepMm);
        const awayMm = length(offset) || Number.MIN_VALUE;
        this.spots.push({
          pixel,
          offset,
          awayMm,
          harmonics: harmonicsAt(scale(offset, 1 / awayMm)),
        });
      }
    }
  }

  /** The mm of the body along each ray, and their derivatives in the order of `FORM`. A wall fades over one step. */
  cast({ form: { logRadii, base } }: FreeBody): { chords: Float32Array; changes: Float32Array[] } {
    const { stepMm, rays } = this;
    const [chords, ...changes] = Array.from(
      { length: FORM.count + 1 },
      () => new Float32Array(rays.rows * rays.columns),
    );
    const tilts = base ? tiltAxes(base.normal) : [];
    for (const { pixel, offset, awayMm, harmonics } of this.spots) {
      const above = base
        ? clamp(0.5 + (dot(offset, base.normal) + base.belowMm) / stepMm, 0, 1)
        : 1;
      if (!above) continue;
      let logMm = 0;
      for (let at = 0; at < HARMONICS; at++) logMm += logRadii[at] * harmonics[at];
      const radiusMm = Math.exp(logMm);
      const inside = clamp(0.5 + (radiusMm - awayMm) / stepMm, 0, 1);
      if (!inside) continue;
      chords[pixel] += stepMm * inside * above;
      if (inside < 1)
        for (let at = 0; at < HARMONICS; at++)
          changes[at][pixel] += above * radiusMm * harmonics[at];
      if (above === 1) continue;
      changes[FORM.below][pixel] += inside;
      tilts.forEach((axis, at) => (changes[FORM.tilt + at][pixel] += inside * dot(offset, axis)));
    }
    return { chords, changes };
  }
}

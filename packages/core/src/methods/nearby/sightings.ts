import type { Vec3 } from '../../geometry';
import { type Section } from './flat/section';
import type { Sight } from './sight';
import { SIGHTINGS, SECTION_SPACING_PX } from './tuning';

/** A section that a point of a curve falls on. */
export interface Sighting {
  /** The point's index, and the section's. */
  at: number;
  index: number;
  section: Section;
  /** How far the point lies from the section's axis, and how that grows as the point moves. */
  asidePx: number;
  gradient: Vec3;
  /** The sections' worth of tube that the point stands for: few where the curve is seen end on. */
  share: number;
  mmPerPixel: number;
}

/** Where a curve lies on the tubes of one frame. */
export function sightingsOf(points: readonly Vec3[], sight: Sight): Sighting[] {
  const pixels = new Float64Array(2 * points.length);
  points.forEach((point, at) => {
    sight.look(point[0], point[1], point[2]);
    pixels[2 * at] = sight.x;
    pixels[2 * at + 1] = sight.y;
  });
  const sightings: Sighting[] = [];
  points.forEach((point, at) => {
    const index = sight.look(point[0], point[1], point[2]);
    if (index < 0) return;
    const section = sight.sections[index];
    const asidePx = sight.asidePx(section);
    const before = Math.max(0, at - 1);
    const after = Math.min(points.length - 1, at + 1);
    const dx = pixels[2 * after] - pixels[2 * before];
    const dy = pixels[2 * after + 1] - pixels[2 * before + 1];
    const spanPx = Math.sqrt(dx * dx + dy * dy);
    const cosine = (dx * section.normal.y - dy * section.normal.x) / spanPx;
    if (asidePx === Infinity || !(Math.abs(cosine) > SIGHTINGS.alignedCosine)) return;
    // The curve's own normal: the sections' noisy ones would seem to fix it along its length.
    const toNormal = Math.sign(cosine) / spanPx;
    sightings.push({
      at,
      index,
      section,
      asidePx,
      gradient: sight.gradient(-dy * toNormal, dx * toNormal),
      share: spanPx / (after - before) / SECTION_SPACING_PX,
      mmPerPixel: sight.mmPerPixel,
    });
  });
  return sightings;
}

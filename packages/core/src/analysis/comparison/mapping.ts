import {
  dot,
  isocentreMmPerPixel,
  orientedAxes,
  type CArmAngles,
  type ImageSize,
  type KnownGeometry,
  type Pixel,
} from '../../geometry';
import type { Circle } from '../../trace';
import type { BeforeAndAfter, Mapping } from './comparison';

/** A run's size, and its geometry with the user's entries. */
export interface Framing extends ImageSize {
  geometry: KnownGeometry;
}

export function mapPixel([a, b, c, d, e, f]: Mapping, { x, y }: Pixel): Pixel {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

export function scaleOf([a, b, c, d]: Mapping): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

export function mapCircle(mapping: Mapping, { centre, radiusPx }: Circle): Circle {
  return { centre: mapPixel(mapping, centre), radiusPx: radiusPx * scaleOf(mapping) };
}

export function invertMapping([a, b, c, d, e, f]: Mapping): Mapping {
  const by = 1 / (a * d - b * c);
  return [d * by, -b * by, -c * by, a * by, (c * f - d * e) * by, (b * e - a * f) * by];
}

/** The mappings one after the other. */
export function chain(...mappings: Mapping[]): Mapping {
  return mappings.reduce(([g, h, i, j, k, l], [a, b, c, d, e, f]) => [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ]);
}

export function shiftBy(x: number, y: number): Mapping {
  return [1, 0, 0, 1, x, y];
}

export function middleOf({ rows, columns }: ImageSize): Pixel {
  return { x: (columns - 1) / 2, y: (rows - 1) / 2 };
}

/** Turns and enlarges about a pixel. */
export function turnAndZoom({ x, y }: Pixel, radians: number, zoom: number): Mapping {
  const [cosine, sine] = [zoom * Math.cos(radians), zoom * Math.sin(radians)];
  return chain(shiftBy(-x, -y), [cosine, sine, -sine, cosine, 0, 0], shiftBy(x, y));
}

export function anglesOf({ primaryAngleDeg, secondaryAngleDeg }: KnownGeometry): CArmAngles | null {
  return primaryAngleDeg && secondaryAngleDeg
    ? { primaryAngleDeg: primaryAngleDeg.value, secondaryAngleDeg: secondaryAngleDeg.value }
    : null;
}

/** Pixels after for each pixel before, at the isocentre; null unless both runs have a scale. */
export function statedScale(runs: BeforeAndAfter<Framing>): number | null {
  const [before, after] = runs.map(({ geometry }) => isocentreMmPerPixel(geometry));
  return before && after ? before / after : null;
}

/** The scale at which both images would cover the same field. */
export function sameFieldScale([before, after]: BeforeAndAfter<ImageSize>): number {
  return Math.max(after.rows, after.columns) / Math.max(before.rows, before.columns);
}

/** The mapping for a head that has not moved. It undoes a flip or a quarter turn of either image. */
export function statedMapping(runs: BeforeAndAfter<Framing>): Mapping {
  const scale = statedScale(runs) ?? sameFieldScale(runs);
  const [a, b, c, d] = flipOrTurn(runs).map((entry) => entry * scale);
  const [from, to] = runs.map(middleOf);
  return chain(shiftBy(-from.x, -from.y), [a, b, c, d, to.x, to.y]);
}

function flipOrTurn(runs: BeforeAndAfter<Framing>): number[] {
  const [before, after] = runs.map(({ geometry }) => {
    const angles = anglesOf(geometry);
    return angles && geometry.orientation && orientedAxes(angles, geometry.orientation.value);
  });
  if (!before || !after) return [1, 0, 0, 1];
  const [a, b, c, d] = [before.right, before.down].flatMap((axis) => [
    dot(axis, after.right),
    dot(axis, after.down),
  ]);
  const sign = (cosine: number): number => (cosine < 0 ? -1 : 1);
  return Math.abs(a) + Math.abs(d) >= Math.abs(b) + Math.abs(c)
    ? [sign(a), 0, 0, sign(d)]
    : [0, sign(b), sign(c), 0];
}

import { InputError } from '../../basics';
import { mmPerPixelAt, type Pixel, type View } from '../../geometry';
import { gaussianBlur, sampleBilinear, type FloatImage } from '../../image';
import { sumOf } from '../../math';
import { peakImage } from '../../run';
import { distancesAlong, type Centerline } from '../../trace';
import type { TimedPlane } from '../../calibrate';
import { SIGHT, STEP_MM } from './tuning';

/** A place on a 2D centerline. Lengths are as at the isocentre. */
export interface Mark extends Pixel {
  /** The unit vector along the line, in mm toward higher columns and rows. */
  along: Pixel;
  radiusMm: number;
  /** The attenuation through the vessel's middle. */
  density: number;
}

/** What one view shows. */
export interface Sight {
  view: View;
  /** Between columns and between rows, at the isocentre. */
  pixelMm: Pixel;
  image: FloatImage;
  /** Densities divided by this compare between views. */
  gain: number;
  marks: Mark[];
  /** Each line's marks, one step apart, as a range of `marks`. */
  lines: { first: number; count: number }[];
  /** For each pixel the index of the nearest mark, or -1. */
  nearest: Int32Array;
  /** Whether faint lines were left out. */
  isThinned: boolean;
}

export function createSight({ name, view, subtracted, lines }: TimedPlane): Sight {
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const aspect = Math.sqrt(view.pixelSpacingMm[1] / view.pixelSpacingMm[0]);
  const pixelMm = { x: mmPerPixel * aspect, y: mmPerPixel / aspect };
  const image = gaussianBlur(peakImage(subtracted), SIGHT.blurMm / mmPerPixel);
  const ranked = lines
    .map((line) => {
      const marks = marksOn(line, pixelMm, (x, y) =>
        Math.max(sampleBilinear(image, x, y), subtracted.noise / 2),
      );
      const iodine = marks.reduce((sum, { density }) => sum + density, 0);
      return { marks, rank: line.origin === 'detected' ? iodine : Number.MAX_VALUE };
    })
    .filter(({ marks }) => marks.length > 1)
    .sort((a, b) => b.rank - a.rank);
  if (!ranked.length) {
    throw new InputError(`${name}: no vessels were found; check that it holds contrast`);
  }
  const marks: Mark[] = [];
  const ranges: Sight['lines'] = [];
  for (const line of ranked) {
    if (marks.length >= SIGHT.mostMarks) break;
    ranges.push({ first: marks.length, count: line.marks.length });
    marks.push(...line.marks);
  }
  return {
    view,
    pixelMm,
    image,
    gain: typicalDensity(marks),
    marks,
    lines: ranges,
    nearest: mapNearest(view, pixelMm, marks),
    isThinned: ranges.length < ranked.length,
  };
}

/** The index of the pixel at this place, or -1 beyond the image. */
export function pixelIndex({ rows, columns }: View, x: number, y: number): number {
  const [column, row] = [Math.round(x), Math.round(y)];
  return column >= 0 && row >= 0 && column < columns && row < rows ? row * columns + column : -1;
}

/** The signed distance of a place from a mark's line. */
export function offsetMm({ pixelMm }: Sight, mark: Mark, x: number, y: number): number {
  return (y - mark.y) * pixelMm.y * mark.along.x - (x - mark.x) * pixelMm.x * mark.along.y;
}

function marksOn(
  line: Centerline,
  pixelMm: Pixel,
  densityAt: (x: number, y: number) => number,
): Mark[] {
  const mmPerPixel = Math.sqrt(pixelMm.x * pixelMm.y);
  const distancesMm = distancesAlong(line).map((px) => px * mmPerPixel);
  const count = Math.floor(distancesMm[distancesMm.length - 1] / STEP_MM) + 1;
  let next = 1;
  const places = Array.from({ length: count }, (_, step) => {
    while (next < distancesMm.length - 1 && distancesMm[next] < step * STEP_MM) next++;
    const [from, to] = [line.points[next - 1], line.points[next]];
    const gapMm = distancesMm[next] - distancesMm[next - 1];
    const share = (step * STEP_MM - distancesMm[next - 1]) / (gapMm || 1);
    const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
    return { x, y, radiusMm: from.radiusPx * mmPerPixel, density: densityAt(x, y) };
  });
  return places.map((place, at) => {
    const [before, after] = [places[Math.max(at - 1, 0)], places[Math.min(at + 1, count - 1)]];
    const angle = Math.atan2((after.y - before.y) * pixelMm.y, (after.x - before.x) * pixelMm.x);
    return { ...place, along: { x: Math.cos(angle), y: Math.sin(angle) } };
  });
}

/** The median by density and not by length, which faint false lines would sway. */
function typicalDensity(marks: readonly Mark[]): number {
  const densities = Float64Array.from(marks, ({ density }) => density).sort();
  let rest = sumOf(densities) / 2;
  return densities.find((density) => (rest -= density) <= 0) ?? densities[0];
}

function mapNearest(view: View, pixelMm: Pixel, marks: readonly Mark[]): Int32Array {
  const nearest = new Int32Array(view.rows * view.columns).fill(-1);
  const squares = new Float32Array(nearest.length).fill(Infinity);
  marks.forEach(({ x, y, radiusMm }, index) => {
    const reachMm = SIGHT.reachMm + radiusMm / 2;
    const lastRow = Math.min(view.rows - 1, y + reachMm / pixelMm.y);
    const lastColumn = Math.min(view.columns - 1, x + reachMm / pixelMm.x);
    const firstColumn = Math.max(0, Math.ceil(x - reachMm / pixelMm.x));
    for (let row = Math.max(0, Math.ceil(y - reachMm / pixelMm.y)); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const square = ((column - x) * pixelMm.x) ** 2 + ((row - y) * pixelMm.y) ** 2;
        const at = row * view.columns + column;
        if (square > reachMm * reachMm || square >= squares[at]) continue;
        squares[at] = square;
        nearest[at] = index;
      }
    }
  });
  return nearest;
}

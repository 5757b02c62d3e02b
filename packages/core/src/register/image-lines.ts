import {
  addScaled,
  cross,
  distance,
  mmPerPixelAt,
  pixelDistance,
  PointIndex,
  project,
  rayThrough,
  toRadians,
  between,
  length,
  subtract,
  type Pixel,
  type Vec3,
  type View,
} from '../geometry';
import { resampleCurve } from '../math';
import type { Centerline, CenterlinePoint } from '../trace';
import { areAsWide, marksAlong, type Mark } from './marks';
import { TO_IMAGES } from './tuning';

/** A place on a vessel in an image, with its unit direction either way. */
export interface FlatMark extends Pixel {
  along: Pixel;
  radiusPx: number;
}

export const LINE_STEP_MM = 0.6;
const CELL_PX = 8;
const ISOCENTRE: Vec3 = [0, 0, 0];

type Point = Pick<CenterlinePoint, 'x' | 'y' | 'radiusPx'>;
const POINTS = {
  distance: pixelDistance,
  between: (a: Point, b: Point, share: number): Point => ({
    ...between(a, b, share),
    radiusPx: a.radiusPx + share * (b.radiusPx - a.radiusPx),
  }),
};

const evenly = ({ points }: Centerline, mmPerPixel: number): Point[] =>
  resampleCurve<Point, Point>(points, POINTS, LINE_STEP_MM / mmPerPixel, 1);

/** Finds the vessel that runs beside a mark in one image. */
export class FlatMarks {
  private readonly index: PointIndex;

  constructor(
    readonly all: readonly FlatMark[],
    private readonly mmPerPixel: number,
  ) {
    this.index = PointIndex.ofPixels(all, CELL_PX);
  }

  static along(lines: readonly Centerline[], view: View): FlatMarks {
    const mmPerPixel = mmPerPixelAt(view, ISOCENTRE);
    const marks = lines.flatMap((line) => {
      const even = evenly(line, mmPerPixel);
      return even.map((point, at) => ({
        ...point,
        along: unitFrom(even[Math.max(0, at - 2)], even[Math.min(even.length - 1, at + 2)]),
      }));
    });
    return new FlatMarks(marks, mmPerPixel);
  }

  /** The nearest that is about parallel and as wide. */
  beside(mark: FlatMark, reachMm: number, withinDeg: number): FlatMark | undefined {
    const { all, mmPerPixel } = this;
    const leastCosine = Math.cos(toRadians(withinDeg));
    let [nearest, least] = [-1, Infinity];
    this.index.visit([mark.x, mark.y, 0], reachMm / mmPerPixel, (at, dx, dy) => {
      const { along, radiusPx } = all[at];
      if (
        dx * dx + dy * dy < least &&
        Math.abs(along.x * mark.along.x + along.y * mark.along.y) > leastCosine &&
        areAsWide(radiusPx * mmPerPixel, mark.radiusPx * mmPerPixel)
      )
        [nearest, least] = [at, dx * dx + dy * dy];
    });
    return nearest < 0 ? undefined : all[nearest];
  }
}

function unitFrom(from: Pixel, to: Pixel): Pixel {
  const lengthPx = pixelDistance(from, to) || 1;
  return { x: (to.x - from.x) / lengthPx, y: (to.y - from.y) / lengthPx };
}

/** Null where the vessel runs along the beam. */
export function flattened(view: View, { position, tangent, radiusMm }: Mark): FlatMark | null {
  const sine =
    length(cross(tangent, subtract(position, view.source))) / distance(position, view.source);
  if (sine < TO_IMAGES.leastSine) return null;
  const { x, y } = project(view, position);
  return {
    x,
    y,
    along: unitFrom({ x, y }, project(view, addScaled(position, tangent, 1))),
    radiusPx: radiusMm / mmPerPixelAt(view, position),
  };
}

/** As if they lay as far from the source as the isocentre does. */
export function lifted(lines: readonly Centerline[], view: View): Mark[] {
  const mmPerPixel = mmPerPixelAt(view, ISOCENTRE);
  return marksAlong(
    lines.map((line) =>
      evenly(line, mmPerPixel).map((point) => ({
        position: addScaled(view.source, rayThrough(view, point), length(view.source)),
        radiusMm: point.radiusPx * mmPerPixel,
      })),
    ),
  );
}

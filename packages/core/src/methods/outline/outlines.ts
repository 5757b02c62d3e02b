import KDBush from 'kdbush';
import {
  addScaled,
  mmPerPixelAt,
  pixelDistance,
  project,
  scale,
  type Vec3,
  type View,
} from '../../geometry';
import type { TimedPlane } from '../../calibrate';
import type { Centerline, CenterlinePoint } from '../../trace';
import type { Station } from '../../vessel';
import { OUTLINES } from './tuning';

/** The vessel that one view shows at a point, measured at that point's depth. */
export interface Outline {
  line: Centerline;
  radiusMm: number;
  /** Its direction in the image. */
  along: Vec3;
  /** From the point to the vessel's middle. */
  offset: Vec3;
  /** How far the point is from that middle: 1 just beyond the wall. */
  outwardShare: number;
}

interface Spot {
  line: Centerline;
  at: number;
}

/** The vessels that were detected in one view. An outline holds where saturation has spoilt the density. */
export class Outlines {
  readonly view: View;
  private readonly spots: Spot[];
  private readonly index: KDBush;
  private readonly wide: KDBush;
  private readonly wideSpots: Spot[];
  private readonly widestPx: number;

  constructor({ view, lines }: Pick<TimedPlane, 'view' | 'lines'>) {
    this.view = view;
    this.spots = lines.flatMap((line) =>
      line.points.length > 1 ? line.points.map((_, at) => ({ line, at })) : [],
    );
    const widePx = OUTLINES.wideMm / mmPerPixelAt(view, [0, 0, 0]);
    this.wideSpots = this.spots.filter(({ line, at }) => line.points[at].radiusPx >= widePx);
    this.widestPx = this.wideSpots.reduce(
      (widest, { line, at }) => Math.max(widest, line.points[at].radiusPx),
      0,
    );
    [this.index, this.wide] = [this.spots, this.wideSpots].map((spots) => {
      const index = new KDBush(spots.length);
      for (const { line, at } of spots) index.add(line.points[at].x, line.points[at].y);
      return index.finish();
    });
  }

  widePoints(): CenterlinePoint[] {
    return this.wideSpots.map(({ line, at }) => line.points[at]);
  }

  /** The vessel whose middle is nearest against its width; null if the point lies in none. */
  at(position: Vec3): Outline | null {
    const { view } = this;
    const [pixel, mmPerPixel] = [project(view, position), mmPerPixelAt(view, position)];
    const marginPx = OUTLINES.marginMm / mmPerPixel;
    const near = [
      ...this.index
        .within(pixel.x, pixel.y, OUTLINES.wideMm / mmPerPixel)
        .map((at) => this.spots[at]),
      ...this.wide.within(pixel.x, pixel.y, this.widestPx).map((at) => this.wideSpots[at]),
    ];
    let best: Spot | null = null;
    let least = 1;
    for (const spot of near) {
      const point = spot.line.points[spot.at];
      const share = pixelDistance(point, pixel) / (point.radiusPx + marginPx);
      if (share < least) [best, least] = [spot, share];
    }
    if (!best) return null;
    const { line, at } = best;
    const { x, y, radiusPx } = line.points[at];
    const [from, to] = [
      line.points[Math.max(0, at - 2)],
      line.points[Math.min(line.points.length - 1, at + 2)],
    ];
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const [right, down] = [Math.cos(angle), Math.sin(angle)];
    const inImage = (dx: number, dy: number): Vec3 =>
      addScaled(scale(view.right, dx), view.down, dy);
    const acrossMm = ((y - pixel.y) * right - (x - pixel.x) * down) * mmPerPixel;
    return {
      line,
      radiusMm: radiusPx * mmPerPixel,
      outwardShare: least,
      along: inImage(right, down),
      offset: inImage(-down * acrossMm, right * acrossMm),
    };
  }

  /** Whether the view shows a point only inside a wider vessel, where it cannot vouch for it. */
  hides({ position, radiusMm }: Station): boolean {
    const pixel = project(this.view, position);
    const ownPx = radiusMm / mmPerPixelAt(this.view, position);
    return this.wide.within(pixel.x, pixel.y, this.widestPx).some((spot) => {
      const { line, at } = this.wideSpots[spot];
      const { radiusPx } = line.points[at];
      return (
        ownPx < OUTLINES.mostOfWidth * radiusPx && pixelDistance(line.points[at], pixel) < radiusPx
      );
    });
  }
}

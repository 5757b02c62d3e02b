import type { TimedPlane } from '../../calibrate';
import { addScaled, mmPerPixelAt, project, type Pixel, type View } from '../../geometry';
import {
  difference,
  gaussianBlur,
  removeRidges,
  sampleBilinear,
  sampleFrames,
  type FloatImage,
} from '../../image';
import { median } from '../../math';
import { flattened, FlatMarks, type Mark } from '../../register';
import { findPeak, peakImage, risingTimeS } from '../../run';
import { FILLING, SHADOW } from './tuning';

const SMOOTHING_PX = 0.7;

/** What a view shows where a scanned vessel lies, for each mm of the vessel's diameter. */
export interface Sighting {
  /** Above the background, and above both sides of the vessel. */
  contrast: number;
  ridge: number;
  arrivalS(): number | null;
}

export class Sight {
  private readonly contrast: FloatImage;
  private readonly floor: number;

  constructor(private readonly plane: TimedPlane) {
    const peak = gaussianBlur(peakImage(plane.subtracted), SMOOTHING_PX);
    const reachPx = Math.round(FILLING.backgroundMm / mmPerPixelAt(plane.view, [0, 0, 0]));
    this.contrast = difference(peak, removeRidges(peak, reachPx).values);
    // The background that is left runs along the noise's troughs.
    this.floor = median(this.contrast.values);
  }

  /** Null outside the image. */
  of(mark: Mark): Sighting | null {
    const { view } = this.plane;
    const { position, radiusMm } = mark;
    const { x, y } = project(view, position);
    if (x < 0 || y < 0 || x > view.columns - 1 || y > view.rows - 1) return null;
    const { along } = flattened(view, mark) ?? { along: null };
    const across = along
      ? addScaled(addScaled([0, 0, 0], view.right, -along.y), view.down, along.x)
      : view.right;
    const beside = (mm: number): Pixel => project(view, addScaled(position, across, mm));
    const valueAt = (pixel: Pixel): number => sampleBilinear(this.contrast, pixel.x, pixel.y);
    const flanks = [-1, 1].map((side) => beside(side * (radiusMm + FILLING.flankMm)));
    const middle = Math.max(...[-1, 0, 1].map((side) => valueAt(beside(side * FILLING.slackMm))));
    return {
      contrast: (middle - this.floor) / (2 * radiusMm),
      ridge: (middle - Math.max(...flanks.map(valueAt))) / (2 * radiusMm),
      arrivalS: () => this.arrivalAt({ x, y }, flanks),
    };
  }

  private arrivalAt(middle: Pixel, flanks: readonly Pixel[]): number | null {
    const { subtracted, startS } = this.plane;
    const { timesS, frames, hasBolus } = subtracted;
    if (!timesS || !hasBolus) return null;
    const [own, left, right] = [middle, ...flanks].map(({ x, y }) => sampleFrames(frames, x, y));
    const curve = { timesS, values: own.map((value, at) => value - (left[at] + right[at]) / 2) };
    return startS + risingTimeS(curve, findPeak(curve), 0.5);
  }
}

/** A vessel that runs along the beam counts as shadowed, since this view says nothing for it. */
export function shadowTester(view: View, marks: readonly Mark[]): (mark: Mark) => boolean {
  const shadows = new FlatMarks(
    marks.flatMap((mark) => flattened(view, mark) ?? []),
    mmPerPixelAt(view, [0, 0, 0]),
  );
  const { mm, deg } = SHADOW;
  return (mark) => {
    const flat = flattened(view, mark);
    return !flat || shadows.beside(flat, mm + mark.radiusMm, deg) !== undefined;
  };
}

import { magnificationAt, projectionMatrix } from '@vessel3d/core/geometry';
import type { AnnotatedView } from '@vessel3d/core/methods/likelihood';
import type { CenterlinePoint } from '@vessel3d/core/trace';

/** What `read` fills in, all as in the patient. */
export const [DISTANCE, RADIUS, ARRIVAL, SPEED] = [0, 1, 2, 3];

/** A segment's place in `segments`: its start, then the change to its end. */
const [X, Y, R, T, DX, DY, DR, DT, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** Section 2.2.2 of the paper: each pixel holds the index of its nearest segment, or -1. */
export class AnnotatedImage {
  readonly nearest: Int32Array;
  readonly matrix: Float64Array;
  readonly rows: number;
  readonly columns: number;
  /** The greatest radius, arrival and speed, at the places that `read` uses. */
  readonly maxima = new Float64Array(4);
  private readonly segments: Float64Array;
  private readonly mmPerPixelAndDepth: number;

  constructor({ view, lines }: AnnotatedView, reachMm: number) {
    const pairs = lines.flatMap(({ points }) => points.slice(1).map((to, i) => [points[i], to]));
    const fields = (p: CenterlinePoint): number[] => [p.x, p.y, p.radiusPx, p.arrivalS ?? 0];
    this.segments = Float64Array.from(
      pairs.flatMap((pair) => {
        const [from, to] = pair.map(fields);
        return [...from, ...to.map((value, n) => value - from[n])];
      }),
    );
    this.rows = view.rows;
    this.columns = view.columns;
    this.matrix = Float64Array.from(projectionMatrix(view).flat());
    this.mmPerPixelAndDepth = view.pixelSpacingMm[0] / view.sourceToDetectorMm;
    this.nearest = new Int32Array(view.rows * view.columns).fill(-1);
    this.paint(reachMm, view.pixelSpacingMm[0] / magnificationAt(view, [0, 0, 0]));
  }

  /** The annotation at a voxel that projects to (x, y) from this depth. */
  read(segment: number, x: number, y: number, depthMm: number, into: Float64Array): void {
    const s = this.segments;
    const at = segment * FIELDS;
    const mmPerPixel = depthMm * this.mmPerPixelAndDepth;
    const dx = s[at + DX];
    const dy = s[at + DY];
    const along = ((x - s[at + X]) * dx + (y - s[at + Y]) * dy) / (dx * dx + dy * dy || 1);
    const share = Math.max(0, Math.min(1, along));
    const offX = x - s[at + X] - share * dx;
    const offY = y - s[at + Y] - share * dy;
    into[DISTANCE] = Math.sqrt(offX * offX + offY * offY) * mmPerPixel;
    into[RADIUS] = (s[at + R] + share * s[at + DR]) * mmPerPixel;
    into[ARRIVAL] = s[at + T] + share * s[at + DT];
    into[SPEED] = (dy / (s[at + DT] || 1)) * mmPerPixel;
  }

  private paint(reachMm: number, mmPerPixel: number): void {
    const { segments, rows, columns } = this;
    const least = new Float32Array(rows * columns).fill(reachMm);
    const values = new Float64Array(4);
    const span = (from: number, change: number, size: number): number[] => [
      Math.max(0, Math.ceil(from + Math.min(0, change) - reachMm / mmPerPixel)),
      Math.min(size - 1, from + Math.max(0, change) + reachMm / mmPerPixel),
    ];
    for (let segment = 0, at = 0; at < segments.length; segment++, at += FIELDS) {
      const [left, right] = span(segments[at + X], segments[at + DX], columns);
      const [top, bottom] = span(segments[at + Y], segments[at + DY], rows);
      for (let y = top; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          this.read(segment, x, y, mmPerPixel / this.mmPerPixelAndDepth, values);
          if (values[DISTANCE] >= least[y * columns + x]) continue;
          least[y * columns + x] = values[DISTANCE];
          this.nearest[y * columns + x] = segment;
        }
      }
      values.forEach((value, n) => (this.maxima[n] = Math.max(this.maxima[n], Math.abs(value))));
    }
  }
}

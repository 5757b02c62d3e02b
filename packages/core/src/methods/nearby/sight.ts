import { add, projectionMatrix, type Pixel, type Vec3, type View } from '../../geometry';
import type { FloatImage } from '../../image';
import { indexPixels } from '../../trace';
import { type Section } from './flat/section';
import { type Bead } from './strand';
import { SIGHT, SECTION_SPACING_PX, BEAD_SPACING_MM } from './tuning';

/** One picture of a roll, or one of several nearby views. */
export interface NearbyFrame {
  view: View;
  /** Its attenuation, made on demand: a long roll's frames would fill the memory. */
  image(): FloatImage;
  /** Whether text or a collimator's blade covers this pixel. */
  isHidden?(pixel: Pixel): boolean;
}
const NONE = 0xffff;
/** The map of sections is kept only in the squares of 2^this pixels that hold any: rolls are long. */
const TILE_BITS = 4;
const TILE_MASK = (1 << TILE_BITS) - 1;

const inTile = (column: number, row: number): number =>
  ((row & TILE_MASK) << TILE_BITS) | (column & TILE_MASK);

/** A frame's tubes, arranged to be found from 3D. */
export class Sight {
  view: View;
  readonly sections: Section[];
  /** 1 for each section that a curve in 3D accounts for. */
  readonly isClaimed: Uint8Array;
  /** Set by `look`: the pixel, and the distance along the beam. */
  x = 0;
  y = 0;
  depthMm = 0;

  private readonly matrix: Float64Array;
  private readonly tiles: (Uint16Array | null)[];
  private readonly tilesAcross: number;

  /** `frame` is the `given` one, resampled if its pixels are very fine or coarse. */
  constructor(
    readonly given: NearbyFrame,
    readonly frame: NearbyFrame,
    readonly curves: readonly Section[][],
  ) {
    this.view = frame.view;
    this.sections = curves.flat().slice(0, NONE);
    this.isClaimed = new Uint8Array(this.sections.length);
    this.matrix = Float64Array.from(projectionMatrix(frame.view).flat());
    this.tilesAcross = (frame.view.columns >> TILE_BITS) + 1;
    this.tiles = Array<null>(this.tilesAcross * ((frame.view.rows >> TILE_BITS) + 1)).fill(null);
    this.sections.forEach((_, index) => this.paint(index));
  }

  /** Corrects where the C-arm stood. What was claimed before no longer holds. */
  moveBy(offset: Vec3): void {
    this.view = { ...this.view, source: add(this.view.source, offset) };
    this.matrix.set(projectionMatrix(this.view).flat());
    this.isClaimed.fill(0);
  }

  /** Projects a point, and gives the index of the section that lies there, or -1. */
  look(px: number, py: number, pz: number): number {
    const { matrix: m } = this;
    this.depthMm = m[8] * px + m[9] * py + m[10] * pz + m[11];
    this.x = (m[0] * px + m[1] * py + m[2] * pz + m[3]) / this.depthMm;
    this.y = (m[4] * px + m[5] * py + m[6] * pz + m[7]) / this.depthMm;
    if (!this.isInside) return -1;
    const column = (this.x + 0.5) | 0;
    const row = (this.y + 0.5) | 0;
    const tile = this.tiles[this.tileOf(column, row)];
    const index = tile ? tile[inTile(column, row)] : NONE;
    return index === NONE ? -1 : index;
  }

  get isInside(): boolean {
    const { x, y, view } = this;
    return x >= 0 && y >= 0 && x <= view.columns - 1 && y <= view.rows - 1;
  }

  get mmPerPixel(): number {
    const { pixelSpacingMm, sourceToDetectorMm } = this.view;
    return (Math.sqrt(pixelSpacingMm[0] * pixelSpacingMm[1]) * this.depthMm) / sourceToDetectorMm;
  }

  /** How far the last point lies beside a section's axis, toward its normal. Infinity past its ends. */
  asidePx({ x, y, normal }: Section): number {
    const [dx, dy] = [this.x - x, this.y - y];
    const isAbreast = Math.abs(dx * normal.y - dy * normal.x) <= 0.75 * SECTION_SPACING_PX;
    return isAbreast ? dx * normal.x + dy * normal.y : Infinity;
  }

  /** How the last point's pixel moves along (nx, ny) for each mm that the point moves. */
  gradient(nx: number, ny: number): Vec3 {
    const { matrix: m, depthMm } = this;
    const along = nx * this.x + ny * this.y;
    return [
      (nx * m[0] + ny * m[4] - along * m[8]) / depthMm,
      (nx * m[1] + ny * m[5] - along * m[9]) / depthMm,
      (nx * m[2] + ny * m[6] - along * m[10]) / depthMm,
    ];
  }

  /** The share of the sections' contrast that lies within these beads. */
  shareUnder(beads: readonly Bead[]): number {
    const index = indexPixels(this.sections);
    const covered = new Set<Section>();
    for (const { position, radiusMm } of beads) {
      this.look(...position);
      const reachPx = Math.max(radiusMm, BEAD_SPACING_MM) / this.mmPerPixel;
      for (const at of index.within(this.x, this.y, reachPx)) covered.add(this.sections[at]);
    }
    const contrastOf = (sections: readonly Section[]): number =>
      sections.reduce((sum, { height, radiusPx }) => sum + height * radiusPx, 0);
    return contrastOf([...covered]) / contrastOf(this.sections);
  }

  private tileOf(column: number, row: number): number {
    return (row >> TILE_BITS) * this.tilesAcross + (column >> TILE_BITS);
  }

  private paint(index: number): void {
    const { tiles, sections } = this;
    const { rows, columns } = this.view;
    const { x, y } = sections[index];
    for (let row = Math.max(0, Math.ceil(y - SIGHT.reachPx)); row <= y + SIGHT.reachPx; row++) {
      for (
        let column = Math.max(0, Math.ceil(x - SIGHT.reachPx));
        column <= x + SIGHT.reachPx;
        column++
      ) {
        if (row >= rows || column >= columns) continue;
        const nearest = (tiles[this.tileOf(column, row)] ??= new Uint16Array(
          1 << (2 * TILE_BITS),
        ).fill(NONE));
        const at = inTile(column, row);
        const rival = sections[nearest[at]] as Section | undefined;
        const square = (column - x) ** 2 + (row - y) ** 2;
        if (!rival || square < (column - rival.x) ** 2 + (row - rival.y) ** 2) nearest[at] = index;
      }
    }
  }
}

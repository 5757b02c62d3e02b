import {
  blackPicture,
  drawText,
  filledVoxels,
  TEXT_HEIGHT_PX,
  textWidthPx,
  wholeBytes,
  type Grid,
  type Volume,
} from '../projector';
import { UNSCALED } from '../findings';

/** Of the brightest voxel: easily read, but under the half at which a surface or a segment is cut. */
const INK_SHARE = 0.4;
/** The word is enlarged while it takes no more than this share of the narrower side. */
const MOST_WIDTH_SHARE = 0.6;

interface Lettered {
  grid: Grid;
  /** Where a voxel of the plain grid lies in this one. */
  voxelOf: (plain: number) => number;
  /** Of the letters, and the margins' depth in voxels. */
  factor: number;
  margin: number;
}

/** The grid with a margin for letters in front of, above and below the vessels, which stay in place. */
export function letteredGrid({ size, voxelMm, originMm: [x, y, z] }: Grid): Lettered {
  const [columns, rows, slices] = size;
  const wordPx = textWidthPx(UNSCALED);
  const factor = Math.max(1, Math.floor((MOST_WIDTH_SHARE * Math.min(columns, rows)) / wordPx));
  const margin = factor * TEXT_HEIGHT_PX;
  const [width, depth] = [wholeBytes(Math.max(columns, wordPx)), margin + Math.max(rows, wordPx)];
  return {
    grid: {
      size: [width, depth, slices + 2 * margin],
      voxelMm,
      originMm: [x, y - margin * voxelMm, z - margin * voxelMm],
    },
    voxelOf(plain) {
      const [slice, row] = [
        Math.floor(plain / (columns * rows)),
        Math.floor(plain / columns) % rows,
      ];
      return ((slice + margin) * depth + row + margin) * width + (plain % columns);
    },
    factor,
    margin,
  };
}

/**
 * Any viewer measures a volume in mm, and may show no description. So every axial slice says
 * UNSCALED at its top, every coronal one through the vessels too, and every sagittal one at its foot.
 */
export function letteredVolume(plain: Volume): Volume {
  const { grid, voxelOf, factor, margin } = letteredGrid(plain);
  const [width, depth, height] = grid.size;
  const values = new Float32Array(width * depth * height);
  let brightest = 0;
  for (const at of filledVoxels(plain.values)) {
    values[voxelOf(at)] = plain.values[at];
    brightest = Math.max(brightest, Math.min(1, plain.values[at]));
  }
  const set = (x: number, y: number, z: number, ink: number): void => {
    values[(z * depth + y) * width + x] = ink * INK_SHARE * (brightest || 1);
  };
  for (const { across, down, ink } of wordIn(width, factor)) {
    for (let z = 0; z < height; z++) set(across, down, z, ink);
    for (let y = margin; y < depth; y++) set(across, y, height - 1 - down, ink);
  }
  for (const { across, down, ink } of wordIn(depth - margin, factor))
    for (let x = 0; x < width; x++) set(x, margin + across, margin - 1 - down, ink);
  return { ...grid, values };
}

/** The inked pixels of the word in the middle of a strip. */
function wordIn(columns: number, factor: number): { across: number; down: number; ink: number }[] {
  const strip = blackPicture({ rows: factor * TEXT_HEIGHT_PX, columns });
  drawText(strip, columns / 2, 0, UNSCALED, { anchor: 0.5, colour: [255, 255, 255], factor });
  return Array.from({ length: strip.rows * columns }, (_, at) => ({
    across: at % columns,
    down: Math.floor(at / columns),
    ink: strip.rgb[3 * at] / 255,
  })).filter(({ ink }) => ink);
}

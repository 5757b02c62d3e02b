/** The voxels that may hold iodine, ordered by row, then by their pixel in each view. */
export interface Voxels {
  count: number;
  /** Each row's first voxel, and then the count. */
  rowStarts: Int32Array;
  pixels: readonly [Int32Array, Int32Array];
  /** For each view, how much more a voxel adds to its pixel than one at the pencil's centre. */
  magnifications: readonly [Float32Array, Float32Array];
  /** The attenuation that a voxel would add to a pixel if it lay at the pencil's centre. */
  iodine: Float32Array;
  /** In layers. A voxel lies in one vessel, so it has one arrival. */
  arrival: Float32Array;
  /** How much later the second view sees it fill than the first. 0 unless their clocks disagree. */
  lag: Float32Array;
}

export function createVoxels(count: number, rows: number): Voxels {
  return {
    count,
    rowStarts: new Int32Array(rows + 1),
    pixels: [new Int32Array(count), new Int32Array(count)],
    magnifications: [new Float32Array(count), new Float32Array(count)],
    iodine: new Float32Array(count),
    arrival: new Float32Array(count),
    lag: new Float32Array(count),
  };
}

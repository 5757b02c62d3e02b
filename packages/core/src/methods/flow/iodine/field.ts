/**
 * Where the iodine is and when it arrives: the voxels that hold any, in no set order. They follow
 * the rays of the two views, so they are about `voxelMm` apart but lie on no Cartesian grid.
 */
export interface IodineField {
  count: number;
  voxelMm: number;
  /** Patient LPS, three numbers a voxel. */
  positionsMm: Float32Array;
  /**
   * Attenuation per mm at the bolus's peak, times mm³ of lumen, in the first view's units. Summed
   * over 1 mm of a vessel, it is in proportion to the cross-section.
   */
  iodine: Float32Array;
  /** When half of the peak is reached, on the planes' common clock. */
  arrivalS: Float32Array;
  /** The least iodine in 1 mm of a vessel that the images can tell from their noise. */
  faintestPerMm: number;
  warnings: string[];
}

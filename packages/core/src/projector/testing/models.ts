import { createView, standardOrientation, type Vec3, type View } from '../../geometry';
import type { Lesion, VesselNode } from '../../vessel';

export function node(position: Vec3, parent: number, more: Partial<VesselNode> = {}): VesselNode {
  return { position, parent, radiusMm: 2, type: 0, arrivalS: 1, confidence: 1, ...more };
}

/** Its longest axis runs between the patient's left and back. */
export function region(centre: Vec3, more: Partial<Lesion> = {}): Lesion {
  const half = Math.SQRT1_2;
  const axes: Lesion['axes'] = [
    [0, 0, 1],
    [half, -half, 0],
    [half, half, 0],
  ];
  return { centre, axes, halfLengthsMm: [3, 4, 6], filledShare: 1, arrivalS: 2, ...more };
}

/** 101 pixels a side, each 0.25 mm at the isocentre. */
export function viewAt(primaryAngleDeg: number): View {
  const angles = { primaryAngleDeg, secondaryAngleDeg: 0 };
  const distances = { sourceToDetectorMm: 1200, sourceToIsocentreMm: 750 };
  return createView(
    {
      ...angles,
      ...distances,
      pixelSpacingMm: [0.4, 0.4],
      orientation: standardOrientation(angles),
    },
    { rows: 101, columns: 101 },
  );
}

import { distancesAlong, type Centerline } from '@vessel3d/core/trace';

/** A line's points by distance in the image: in mm at the isocentre, or in pixels without a scale. */
export interface Profile {
  unit: 'mm' | 'px';
  points: {
    distance: number;
    radius: number;
    arrivalS: number | null;
    isRadiusByHand: boolean;
    isArrivalByHand: boolean;
  }[];
}

/** What the panel shows of a line, and what its CSV holds. `startS` is from its run's clock. */
export function profileOf(line: Centerline, mmPerPixel: number | null, startS: number): Profile {
  const distancesPx = distancesAlong(line);
  return {
    unit: mmPerPixel ? 'mm' : 'px',
    points: line.points.map((point, index) => ({
      distance: distancesPx[index] * (mmPerPixel ?? 1),
      radius: point.radiusPx * (mmPerPixel ?? 1),
      arrivalS: point.arrivalS === null ? null : point.arrivalS + startS,
      isRadiusByHand: point.radiusByHand === true,
      isArrivalByHand: point.arrivalByHand === true,
    })),
  };
}

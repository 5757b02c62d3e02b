import type { CArmGeometry, ImageSize } from '../geometry';

/** Usual for a neuro biplane unit. */
const DISTANCES = { sourceToDetectorMm: 1150, sourceToIsocentreMm: 760 };
/** A cerebral run is framed on the head: 150 to 260 mm, by the zoom. */
const FRAMED_HEAD_MM = 200;

/** Where the search starts for a frontal and a lateral that have lost their geometry. */
export function assumedBiplaneGeometry(
  frontal: ImageSize,
  lateral: ImageSize,
  lateralFaces: 'left' | 'right',
): [CArmGeometry, CArmGeometry] {
  const facesLeft = lateralFaces === 'left';
  return [
    { ...framing(frontal), primaryAngleDeg: 0, orientation: ['L', 'F'] },
    {
      ...framing(lateral),
      primaryAngleDeg: facesLeft ? 90 : -90,
      orientation: [facesLeft ? 'P' : 'A', 'F'],
    },
  ];
}

function framing({ rows }: ImageSize): Omit<CArmGeometry, 'primaryAngleDeg' | 'orientation'> {
  const magnification = DISTANCES.sourceToDetectorMm / DISTANCES.sourceToIsocentreMm;
  const spacingMm = (FRAMED_HEAD_MM * magnification) / rows;
  return { ...DISTANCES, secondaryAngleDeg: 0, pixelSpacingMm: [spacingMm, spacingMm] };
}

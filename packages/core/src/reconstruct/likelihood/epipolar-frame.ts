import {
  addScaled,
  cross,
  distance,
  dot,
  normalise,
  subtract,
  triangulate,
  type Pixel,
  type Vec3,
  type View,
} from '../../geometry';

/**
 * Cylindrical coordinates about the line through both sources. An epipolar plane is one angle
 * about that line, whatever the two view directions are.
 */
export interface EpipolarFrame {
  /** Unit vectors: from the first source to the second, toward the patient, and square to both. */
  along: Vec3;
  outward: Vec3;
  sideways: Vec3;
  baselineMm: number;
  /** Where the central rays meet, and how far that is from the baseline. */
  centre: Vec3;
  centreHeightMm: number;
}

/** Null if the central rays are parallel. */
export function createEpipolarFrame(a: View, b: View): EpipolarFrame | null {
  const middle = (view: View): Pixel => ({ x: (view.columns - 1) / 2, y: (view.rows - 1) / 2 });
  const centre = triangulate(a, middle(a), b, middle(b))?.point;
  if (!centre) return null;
  const along = normalise(subtract(b.source, a.source));
  const foot = addScaled(a.source, along, dot(subtract(centre, a.source), along));
  const outward = normalise(subtract(centre, foot));
  return {
    along,
    outward,
    sideways: cross(along, outward),
    baselineMm: distance(a.source, b.source),
    centre,
    centreHeightMm: distance(centre, foot),
  };
}

/** The direction to a point one millimetre from the baseline, on the ray with these coordinates. */
export function rayAt(frame: EpipolarFrame, angle: number, lean: number): Vec3 {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const { along, outward, sideways } = frame;
  return [
    along[0] * lean + outward[0] * cosine + sideways[0] * sine,
    along[1] * lean + outward[1] * cosine + sideways[1] * sine,
    along[2] * lean + outward[2] * cosine + sideways[2] * sine,
  ];
}

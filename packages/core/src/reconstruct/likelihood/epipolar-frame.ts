import { InputError } from '../../basics';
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
import { bothNames, type AnnotatedView, type Pair } from './annotated-view';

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

export function createEpipolarFrame(views: Pair<AnnotatedView>): EpipolarFrame {
  const [a, b] = views.map(({ view }) => view);
  const middle = (view: View): Pixel => ({ x: (view.columns - 1) / 2, y: (view.rows - 1) / 2 });
  const centre = triangulate(a, middle(a), b, middle(b))?.point;
  if (!centre) {
    throw new InputError(
      `${bothNames(views)} look along the same line; choose two runs from different directions`,
    );
  }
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

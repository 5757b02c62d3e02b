import { InputError } from '../basics';
import { mmPerPixelAt, triangulate, type Ball } from '../geometry';
import type { Annotation } from '../trace';
import type { ModelPlane } from '../vessel';

/** The ball that the user circled in two planes; null while fewer have the mark. */
export function markedBall(
  annotation: Annotation,
  planes: readonly ModelPlane[],
  mark: 'focus' | 'nidus',
): Ball | null {
  const [a, b] = planes.flatMap(({ runId, view }) => {
    const circle = annotation.views.find((other) => other.runId === runId)?.[mark];
    return circle ? [{ ...circle, view }] : [];
  });
  if (!a || !b) return null;
  const met = triangulate(a.view, a.centre, b.view, b.centre);
  const radiiMm = [a, b].map(
    ({ view, radiusPx }) => met && radiusPx * mmPerPixelAt(view, met.point),
  );
  const radiusMm = Math.max(...radiiMm.map(Number));
  if (met && met.gapMm <= radiusMm) return { centre: met.point, radiusMm };
  throw new InputError(
    'The two circles lie at different heights in the patient, so they are not one place; draw the second one on the dashed line',
  );
}

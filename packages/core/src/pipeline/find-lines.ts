import { InputError, shareOut } from '../basics';
import type { Case } from '../case';
import type { ReconstructionSettings } from '../reconstruct';
import { mergeDetected, type Centerline } from '../trace';
import { HELPER_TASKS, type Helper } from './helper';
import type { Plane } from './reconstruct-case';

/**
 * Each plane's centerlines. The paper's method takes the user's lines as all there is; to the others
 * they are more evidence. With something else to do `meanwhile`, the helper gets every plane.
 */
export async function findLines(
  planes: readonly Plane[],
  { annotation, arrival }: Case,
  { method }: ReconstructionSettings,
  helper: Helper | undefined,
  meanwhile: (() => Promise<void>) | null,
): Promise<Centerline[][]> {
  const givenIn = ({ description }: Plane): Centerline[] =>
    annotation.views.find(({ runId }) => runId === description.id)?.lines ?? [];
  const open = planes.filter(
    (plane) =>
      !givenIn(plane).some(({ origin }) => origin === 'detected' || method === 'likelihood'),
  );
  const detectionOf = ({ analysis }: Plane): Parameters<Helper['detect']> => [
    analysis.subtracted,
    analysis.mmPerPixel,
    arrival,
  ];
  const here = (plane: Plane): Centerline[] => HELPER_TASKS.detect(...detectionOf(plane));
  const elsewhere = helper && ((plane: Plane) => helper.detect(...detectionOf(plane)));
  const [early] = await Promise.all([
    meanwhile && elsewhere && Promise.all(open.map(elsewhere)),
    meanwhile?.(),
  ]);
  const detected = early ?? (await shareOut(open, here, elsewhere));
  return planes.map((plane) => {
    const lines = open.includes(plane)
      ? mergeDetected(givenIn(plane), detected[open.indexOf(plane)])
      : givenIn(plane);
    if (lines.length) return lines;
    throw new InputError(
      `${plane.description.name}: no vessels were found; check that it holds contrast, or trace them by hand`,
    );
  });
}

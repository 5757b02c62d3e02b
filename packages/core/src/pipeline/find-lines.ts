import { InputError, shareOut } from '../basics';
import type { Case } from '../case';
import type { Method, PlacedRun } from '../methods';
import type { ArrivalSettings, SubtractedRun } from '../run';
import { createTracer, mergeDetected, type Centerline } from '../trace';
import type { Helper } from './helper';
import type { RunAnalysis } from './run-analysis';

type Traceable = PlacedRun & { analysis: RunAnalysis };

/** Each plane's centerlines: the user's, and for most methods the detected ones too. */
export async function findLines(
  planes: readonly Traceable[],
  { annotation, arrival }: Case,
  { followsUser }: Method,
  helper: Helper | undefined,
): Promise<Centerline[][]> {
  const givenIn = ({ description }: Traceable): Centerline[] =>
    annotation.views.find(({ runId }) => runId === description.id)?.lines ?? [];
  const open = planes.filter(
    (plane) => !givenIn(plane).some(({ origin }) => origin === 'detected' || followsUser),
  );
  const detected = await detectIn(
    open.map(({ analysis }) => analysis),
    arrival,
    helper,
  );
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

export function detect(
  run: SubtractedRun,
  mmPerPixel: number | null,
  arrival: ArrivalSettings,
): Centerline[] {
  return createTracer(run, mmPerPixel).detect(arrival);
}

export function detectIn(
  runs: readonly Pick<RunAnalysis, 'subtracted' | 'mmPerPixel'>[],
  arrival: ArrivalSettings,
  helper?: Helper,
): Promise<Centerline[][]> {
  return shareOut(
    runs,
    ({ subtracted, mmPerPixel }) => detect(subtracted, mmPerPixel, arrival),
    helper && (({ subtracted, mmPerPixel }) => helper.detect(subtracted, mmPerPixel, arrival)),
  );
}

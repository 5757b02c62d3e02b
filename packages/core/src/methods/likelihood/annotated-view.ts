import { InputError } from '../../basics';
import { epipolarFrame, meetingPoint, type EpipolarFrame, type View } from '../../geometry';
import type { Centerline } from '../../trace';

export interface AnnotatedView {
  /** What messages call this run. */
  name: string;
  view: View;
  lines: readonly Centerline[];
  /** A point's arrival on the clock that both views share is its `arrivalS` plus this. */
  startS: number;
}

export type Pair<T> = readonly [T, T];

export const bothNames = ([a, b]: Pair<AnnotatedView>): string => `${a.name} and ${b.name}`;

export function createEpipolarFrame(pair: Pair<AnnotatedView>): EpipolarFrame {
  const views = [pair[0].view, pair[1].view] as const;
  const centre = meetingPoint(views);
  if (centre) return epipolarFrame(views, centre);
  throw new InputError(
    `${bothNames(pair)} look along the same line; choose two runs from different directions`,
  );
}

import type { View } from '../../geometry';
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

import type { AnnotatedView, Pair } from './annotated-view';
import { findCrossings, type Crossings } from './crossings';
import type { EpipolarFrame } from './epipolar-frame';
import { sampleLines, type Samples } from './samples';
import { measureSpeeds, type Speeds } from './speed';

export type MeasuredSamples = Samples & Speeds;

/** The matching as one view sees it. Each view is blind along its own rays, so both take a turn. */
export interface Side {
  own: MeasuredSamples;
  other: MeasuredSamples;
  crossings: Crossings;
}

export function createSides(
  views: Pair<AnnotatedView>,
  frame: EpipolarFrame,
  stepMm: number,
): Pair<Side> {
  const [a, b] = views.map((view) => {
    const samples = sampleLines(view, frame, stepMm);
    return { ...samples, ...measureSpeeds(samples) };
  });
  return [
    { own: a, other: b, crossings: findCrossings(a, b, frame, 0) },
    { own: b, other: a, crossings: findCrossings(b, a, frame, 1) },
  ];
}

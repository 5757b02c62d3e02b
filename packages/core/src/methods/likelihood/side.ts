import type { AnnotatedView, Pair } from './annotated-view';
import { findCrossings, type Crossings } from './crossings';
import type { EpipolarFrame } from '../../geometry';
import { sampleLines, type Samples } from './samples';
import { measureSpeeds, type Speeds } from './speed';

/** The matching as one view sees it. Each view is blind along its own rays, so both take a turn. */
export interface Side {
  own: Samples;
  other: Samples;
  ownSpeeds: Speeds;
  otherSpeeds: Speeds;
  crossings: Crossings;
}

export function createSides(
  views: Pair<AnnotatedView>,
  frame: EpipolarFrame,
  stepMm: number,
): Pair<Side> {
  const samples = views.map((view) => sampleLines(view, frame, stepMm));
  const speeds = samples.map(measureSpeeds);
  const side = (n: 0 | 1): Side => ({
    own: samples[n],
    other: samples[1 - n],
    ownSpeeds: speeds[n],
    otherSpeeds: speeds[1 - n],
    crossings: findCrossings(samples[n], samples[1 - n], frame, n),
  });
  return [side(0), side(1)];
}

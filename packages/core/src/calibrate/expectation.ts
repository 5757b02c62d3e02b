import type { View } from '../geometry';
import type { Correction } from './correction';
import type { Bounds } from './search';

/** How wrong the starting geometry may be. */
export interface Expectation {
  bounds: Bounds;
  /** The standard deviation of each part of the correction. 0 fixes it. */
  doubt: Correction;
  /** The search runs on the first. Finer rows tell candidates apart, but have narrower peaks. */
  levels: readonly { rowMm: number; candidates: number }[];
}

export const FINEST_ROW_MM = 0.5;

/** Arms sag by a degree or two, and the lateral's height is often set apart from the frontal's. */
const FROM_HEADERS: Expectation = {
  bounds: { offsetMm: [-30, 30], rollDeg: [-4, 4], tiltDeg: [-4, 4], logZoom: [-0.1, 0.1] },
  doubt: { offsetMm: 15, rollDeg: 2, tiltDeg: 2, logZoom: 0.05, logDistance: 0 },
  levels: [
    { rowMm: 1.4, candidates: 6 },
    { rowMm: 0.8, candidates: 3 },
    { rowMm: FINEST_ROW_MM, candidates: 1 },
  ],
};

/** Each image is framed by itself, and a frontal is often steeply cranial but seldom far caudal. */
const FROM_NOTHING: Expectation = {
  bounds: { offsetMm: [-45, 45], rollDeg: [-25, 52], tiltDeg: [-5, 5], logZoom: [-0.4, 0.4] },
  doubt: { offsetMm: 40, rollDeg: 40, tiltDeg: 4, logZoom: 0.3, logDistance: 0.25 },
  levels: [
    { rowMm: 1.25, candidates: 12 },
    { rowMm: 0.8, candidates: 6 },
    { rowMm: FINEST_ROW_MM, candidates: 2 },
  ],
};

export function expectationFor(second: View, assumeBiplane: boolean): Expectation {
  if (!assumeBiplane) return FROM_HEADERS;
  if (second.beam[0] > 0) return FROM_NOTHING;
  // Seen along a beam from the patient's left, a cranial frontal is a roll the other way.
  const [caudal, cranial] = FROM_NOTHING.bounds.rollDeg;
  return { ...FROM_NOTHING, bounds: { ...FROM_NOTHING.bounds, rollDeg: [-cranial, -caudal] } };
}

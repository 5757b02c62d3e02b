import {
  addScaled,
  distance,
  epipolarFrame,
  length,
  scale,
  toDegrees,
  toRadians,
  turnAbout,
  turnedBy,
  type Vec3,
  type View,
} from '../geometry';

/** What two views can reveal about the second one. All zero is the header. */
export interface Correction {
  /** Square to both beams. */
  offsetMm: number;
  /** About its own beam. */
  rollDeg: number;
  /** About the first view's beam. */
  tiltDeg: number;
  /** The natural logarithm of its magnification over the header's. */
  logZoom: number;
  /** The logarithm of a factor on both views' distances, which only perspective reveals. */
  logDistance: number;
}

export const NO_CORRECTION: Correction = {
  offsetMm: 0,
  rollDeg: 0,
  tiltDeg: 0,
  logZoom: 0,
  logDistance: 0,
};

export type ViewPair = readonly [View, View];

export function correctViews(views: ViewPair, correction: Correction): ViewPair {
  const [first, second] = views.map((view) => drawBack(view, Math.exp(correction.logDistance)));
  const rolled = turnView(second, second.beam, correction.rollDeg);
  const tilted = turnView(rolled, first.beam, correction.tiltDeg);
  const source = addScaled(tilted.source, epipolarFrame(views).across, correction.offsetMm);
  const sourceToDetectorMm = second.sourceToDetectorMm * Math.exp(correction.logZoom);
  return [first, { ...tilted, source, sourceToDetectorMm }];
}

/** The correction after the second view has also turned about the baseline, by `byMm` of rows. */
export function slideRows(views: ViewPair, correction: Correction, byMm: number): Correction {
  const [first, second] = views;
  // The baseline is the first beam times its source's distance, less the same of the second.
  const degPerMm =
    toDegrees(byMm / epipolarFrame(views).reachMm) / distance(first.source, second.source);
  return {
    ...correction,
    offsetMm: correction.offsetMm + byMm,
    rollDeg: correction.rollDeg - degPerMm * length(second.source),
    tiltDeg: correction.tiltDeg + degPerMm * length(first.source),
  };
}

/** Turns a view about a unit axis through the isocentre, by the right-hand rule. */
export function turnView(view: View, axis: Vec3, byDeg: number): View {
  const motion = turnAbout([0, 0, 0], scale(axis, toRadians(byDeg)));
  const turn = (vector: Vec3): Vec3 => turnedBy(motion, vector);
  const { source, beam, right, down } = view;
  return { ...view, source: turn(source), beam: turn(beam), right: turn(right), down: turn(down) };
}

function drawBack(view: View, factor: number): View {
  const { source, sourceToDetectorMm } = view;
  return {
    ...view,
    source: scale(source, factor),
    sourceToDetectorMm: sourceToDetectorMm * factor,
  };
}

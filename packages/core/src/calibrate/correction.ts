import {
  addScaled,
  cross,
  dot,
  length,
  normalise,
  scale,
  subtract,
  toDegrees,
  toRadians,
  type Vec3,
  type View,
} from '../geometry';

/** What two views can reveal about the second one. All zero is the header. */
export interface Correction {
  /** Square to both beams. */
  offsetMm: number;
  /** About its own beam. */
  rollDeg: number;
  /** Of its beam, out of the plane of both beams. */
  tiltDeg: number;
  /** The natural logarithm of its magnification over the header's. */
  logZoom: number;
  /** The logarithm of a factor on both views' pixel size, which only perspective reveals. */
  logScale: number;
  /** Added to its start. */
  delayS: number;
}

export const NO_CORRECTION: Correction = {
  offsetMm: 0,
  rollDeg: 0,
  tiltDeg: 0,
  logZoom: 0,
  logScale: 0,
  delayS: 0,
};

export type ViewPair = readonly [View, View];

/** The planes through both sources. An angle about the baseline names one; 0 holds the isocentre. */
export interface Pencil {
  baseline: Vec3;
  inward: Vec3;
  across: Vec3;
  /** From the baseline to the isocentre. */
  reachMm: number;
}

export function pencilOf([first, second]: ViewPair): Pencil {
  const baseline = normalise(subtract(second.source, first.source));
  const toIsocentre = subtract(scale(baseline, dot(first.source, baseline)), first.source);
  const inward = normalise(toIsocentre);
  return { baseline, inward, across: cross(baseline, inward), reachMm: length(toIsocentre) };
}

export function correctViews(views: ViewPair, correction: Correction): ViewPair {
  const [first, second] = views;
  const { across } = pencilOf(views);
  const rolled = turnView(second, second.beam, correction.rollDeg);
  const tilted = turnView(rolled, tiltAxis(views), correction.tiltDeg);
  const moved = {
    ...tilted,
    source: addScaled(tilted.source, across, correction.offsetMm),
    sourceToDetectorMm: second.sourceToDetectorMm * Math.exp(correction.logZoom),
  };
  return [rescale(first, correction.logScale), rescale(moved, correction.logScale)];
}

/** The correction after the second view has also turned about the baseline, by `byMm` of rows. */
export function slideRows(views: ViewPair, correction: Correction, byMm: number): Correction {
  const { baseline, reachMm } = pencilOf(views);
  const turnDeg = toDegrees(byMm / reachMm);
  return {
    ...correction,
    offsetMm: correction.offsetMm + byMm,
    rollDeg: correction.rollDeg + turnDeg * dot(baseline, views[1].beam),
    tiltDeg: correction.tiltDeg + turnDeg * dot(baseline, tiltAxis(views)),
  };
}

/** Turns a view about a unit axis through the isocentre, by the right-hand rule. */
export function turnView(view: View, axis: Vec3, byDeg: number): View {
  const [cosine, sine] = [Math.cos(toRadians(byDeg)), Math.sin(toRadians(byDeg))];
  const turn = (vector: Vec3): Vec3 => {
    const swung = addScaled(scale(vector, cosine), cross(axis, vector), sine);
    return addScaled(swung, axis, dot(axis, vector) * (1 - cosine));
  };
  const { source, beam, right, down } = view;
  return { ...view, source: turn(source), beam: turn(beam), right: turn(right), down: turn(down) };
}

function tiltAxis(views: ViewPair): Vec3 {
  return normalise(cross(pencilOf(views).across, views[1].beam));
}

function rescale(view: View, logScale: number): View {
  if (logScale === 0) return view;
  const [rows, columns] = view.pixelSpacingMm;
  return { ...view, pixelSpacingMm: [rows * Math.exp(logScale), columns * Math.exp(logScale)] };
}

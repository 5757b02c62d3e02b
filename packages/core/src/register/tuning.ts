export const SEARCH = {
  /** A head lies no further turned in a scanner than this. */
  widestTurnDeg: 36,
  turnStepDeg: 10,
  /** Runs without geometry are framed on 130 to 310 mm, and taken for 200. */
  zooms: [1, 0.87, 1.15, 0.76, 1.32, 0.66, 1.52],
  cellMm: 3,
  /** Marks that vote are this far apart, so that each counts once, and those that they are laid on fill every cell. */
  apartMm: { voter: 3.5, target: 1.5 },
  /** How many of the widest take part, in space and along one beam, where chance matches are more. */
  inSpace: { voters: 90, targets: 2200, withinDeg: 22, candidates: 16 },
  flat: { voters: 200, targets: 3000, withinDeg: 14, candidates: 30 },
  /** Two bends, as the sagitta over 3 mm each way, may be one vessel's if they differ by less than this. */
  bend: { mm: 0.3, share: 0.35 },
};

/** Two radii may be one vessel's if, each with the blur added, they differ by less than the factor. */
export const WIDTHS = { blurMm: 0.4, factor: 1.8 };

export const SETTLE = {
  reachesMm: [6, 5, 4, 3, 3, 2.5, 2, 2, 1.5, 1.5],
  marks: 400,
  withinDeg: 35,
  /** A mark this near to the other's line agrees with it. An assumed geometry distorts. */
  agreesMm: { scaled: 1.2, unscaled: 2.2 },
};

export const TO_IMAGES = {
  reachesMm: { rough: [5, 4, 3, 3, 2.5, 2, 1.5, 1.2], fine: [2, 1.5, 1.2, 1, 0.8, 0.8, 0.7] },
  withinDeg: 25,
  /** A vessel that runs nearer to the beam than 30° has no direction in the image. */
  leastSine: 0.5,
  /** Neighbouring marks share their errors, so each is taken to scatter by this many times the median gap. */
  sdPerGap: 5,
  leastSdMm: 0.2,
  /** How far a view may differ from its calibration: with a header's geometry, and with an assumed one. */
  stated: { turnDeg: 0.7, shiftMm: 0.7, zoom: 0.005 },
  assumed: { turnDeg: 10, shiftMm: 10, zoom: 0.2 },
  /** Of each step of the pose. Along a single beam only the magnification holds it. */
  damping: { turnDeg: 10, shiftMm: 10 },
};

/** Along one beam, a wrong tilt or depth fits nearly as well, so the best few poses are shaken until none gains. */
export const SHAKE = { poses: 3, turnDeg: 5, depthMm: 30, rounds: 5, leastGain: 0.01 };

export const OVERLAP = {
  /** So much of each view's widest lines is asked for, and no more than a share of all that is laid over it. */
  lines: { mm: 700, share: 0.2 },
  within: { mm: 0.5, radii: 0.3, deg: 20 },
  /** What lies on a line after such a shift does so by chance. */
  decoyMm: 6,
  /** Of what chance leaves, in every view. Alone, a view is also fitted in part by a wrong pose. */
  least: { several: 0.4, alone: 0.7 },
};

export const BONES = {
  /** A skull's outline is looked for with these half-lengths and this far off the middle. Its texture lies within the outline. */
  skull: {
    halfLengthsMm: [55, 65, 75, 85, 95, 105],
    offsetsMm: [-45, -30, -15, 0, 15, 30, 45],
    edgeMm: 3,
  },
  /** Bone looks alike only from about the same direction. */
  withinDeg: 8,
  halfFieldMm: 105,
  coarse: { stepMm: 3, bandPx: [0.8, 4], reachesMm: [75, 15, 6] },
  fine: { stepMm: 0.7, bandPx: [0.8, 3.5], patchPx: 26, reachPx: 15, roughPx: 1.6 },
  search: { turnDeg: 6, stepDeg: 1.5, shiftMm: 3, climbed: 24 },
  /** A fit must stand this many deviations above chance, and above any other pose that moves the vessels this far. */
  leastSds: 7,
  rival: { apartMm: 2.5, mostShare: 0.9 },
  /** How far the vessels lie from the skull's middle. */
  leverMm: 50,
};

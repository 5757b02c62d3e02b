// Every constant that was chosen by trial or judgement. Each group is named after the file that reads it.

export const SEARCH = {
  /** How far a centerline may lie from where calibrated views put it. */
  toleranceMm: 0.4,
  /** Long, plain matches come first; later rounds favour what branches from them. */
  leastWorths: [20, 8, 2],
  marksPerView: Infinity,
};
/** Short enough to follow the tightest bend of a cerebral artery. */
export const STEP_MM = 1.2;

export const AGREEMENT = {
  /** The middle of a wide vessel is uncertain by this share of its radius. */
  offsetPerRadius: 0.25,
  /** The ratios, as logarithms, at which two views' measurements of one vessel half agree. */
  radiusTolerance: 0.7,
  densityTolerance: 0.6,
};

export const CONNECT = {
  /** No longer gap is bridged; nor one longer than this share of the smaller piece. */
  longestGapMm: 20,
  gapPerLength: 0.5,
  /** A gap straight behind an end costs this many times more than one straight ahead, less one. */
  turnCost: 2,
  /** A piece that joins no other is kept from this length on, counted by its confidence. */
  leastPieceMm: 10,
  /** Nothing was seen in a gap, so confidence halves over each such length of it. */
  halvingMm: 6,
  /** An end is judged by this many stations, since the last few are often measured badly. */
  inletStations: 15,
};

export const COURSE = {
  /** Removes the steps of the depth grid, and keeps a bend of 2 mm radius. */
  stiffness: 1,
  settlingRounds: 3,
};

export const DEPTHS = {
  /** A view that shows less than this share of a vessel's density does not even hide it. */
  hidingShare: 0.5,
  /** A view that agrees less than this does not make a depth worth trying. */
  leastAgreement: 0.1,
  /** A view that does not cover a place counts this much against it, where an empty one counts 1. */
  uncovered: 0.3,
};

export const FIND_COURSES = {
  /** Beyond a vessel's radius: where no other may run, and where one that ends is its branch. */
  marginMm: { inside: 0.8, beside: 3 },
};

export const LIFT = {
  /** In depth steps a mark: 67° out of the image. A steeper stretch is lifted from another view. */
  steepest: 7,
  // Worth is counted in mm of 2D centerline that a course explains.
  /** What a mm of vessel costs, so that one view alone never pays for it; and more for each view. */
  lengthCost: { base: 0.55, perView: 0.2 },
  /** For each mm and each view that shows nothing there. */
  absenceCost: 0.7,
  /** For each square radian of turning. */
  bendCost: 1,
  /** For an end that meets no vessel. */
  looseEndCost: 2,
  /** What a mark is still worth once it is explained: vessels do overlap. */
  secondUse: 0.3,
};

export const MEASURE = {
  /** Radii and support are evened out over about three points to each side. */
  stiffness: 9,
  /** Two views without timing cannot rule out a ghost. */
  mostFromTwoViews: 0.7,
};

export const REALIGN = {
  rounds: 8,
  /** A turn is counted by how far it moves a point this far from the isocentre. */
  leverMm: 50,
  /** As many sightings hold a view where it is, so that what they cannot tell stays put. */
  damping: 10,
};

export const RECONSTRUCT_STATIC = {
  /** A lenient look at the strongest lines, by which the views are realigned; and its share of the time. */
  firstSearch: { toleranceMm: 0.8, leastWorths: [20], marksPerView: 400 },
  firstShare: 0.2,
};

export const SIGHT = {
  /** How far from a centerline a pixel still belongs to it, beyond half of the vessel's radius. */
  reachMm: 1.5,
  /** Takes the edge off the noise, and leaves the thinnest vessel standing. */
  blurMm: 0.25,
  /** Bounds time and memory: about twice what one carotid's larger vessels come to. */
  mostMarks: 5000,
};

export const WITNESSES = {
  /** A view nearer than this to another mostly repeats it, and so would confirm any ghost. */
  leastSeparationDeg: 15,
  /** More add time, and little else. */
  mostWitnesses: 3,
};

export const ALPHA_GRAPH = {
  stepMm: 1,
  /** Ends this close are one point. Lines that pass this close cross. */
  touchMm: { ends: 0.05, crossing: 0.75 },
  widestMm: 4,
};

export const ANATOMY = {
  /** In mm of vessel per mm3: a place is as odd as can be at the first, and not odd from the second on. */
  density: { none: 1e-4, usual: 3e-3 },
  /** What a mm of vessel costs for lying where none does, across the usual axis, and against the flow. */
  oddity: { place: 0.4, axis: 0.5, flow: 0.2 },
  flowTrust: 0.7,
};

export const BEAM_SEARCH = {
  beamWidth: 6,
  longestMm: 200,
  /** A path is pruned once it strays this many times the chord's tolerance from it. */
  mostStray: 3,
  /** For leaving a line where it crosses another, or where it only passes near one. */
  hopCost: { crossing: 0.5, perMm: 0.3 },
  /** Vessels overlap, so a path may share this many spots with earlier matches. */
  mostShared: 10,
};

export const CHORDS = {
  /** For a fragment seen once, along each axis. */
  guessedSdMm: 6,
  leastToleranceMm: 4,
  /** A furcation this near is supposed to be the current one, though no matched fragment leads to it. */
  jumpMm: 12,
  /** So many of the commonest are tried at each node: single fragments, and runs of two. */
  mostTried: { single: 6, double: 2 },
};

export const CORRESPOND = {
  /** In mm of level: where a vessel runs within an epipolar plane, both paths then advance alike. */
  unevenStepCost: 0.1,
};

export const RECONSTRUCT_CATALOGUE = {
  /** The share of the time that the first, plain reconstruction takes. */
  plainShare: 0.4,
};

export const ROUTE = {
  /** Costs are counted in mm of straight bridge. */
  cost: {
    /** For each mm of vessel, and of bridge, and each unit of the log odds against its flow. */
    upstream: 0.15,
    bridgeUpstream: 0.3,
    /** For a branch e times as wide as its source. */
    widening: 10,
    /** For each mm of a bridge where a view shows no contrast. */
    unseen: 3,
    /** For a stretch that is entered in its middle, and so flows both ways. */
    middle: 4,
    /** For entering a matched stretch other than where it touches another. */
    unmatched: 100,
    /** For a root: less by its width, and more by its distance from an artery's origin. */
    root: { base: 60, perRadiusMm: 10, perMm: 0.3, mostMm: 40 },
  },
  touchMm: 0.1,
  /** Contrast is shown from this share of a view's typical density on. */
  shown: 0.25,
  /** No bridge crosses more empty image than this. */
  mostUnseenMm: 4,
  /** A branch is kept if it is this many times as long as the bridge to it, and a lone piece from this length. */
  least: { perGap: 2, loneMm: 15 },
};

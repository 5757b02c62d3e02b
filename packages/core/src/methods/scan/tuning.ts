export const FILLING = {
  /** Whatever is narrower than twice this is no background. */
  backgroundMm: 7,
  /** A vessel's surroundings are read this far beyond its wall, and its middle may be off by the second. */
  flankMm: 0.8,
  slackMm: 0.3,
  /** As shares of the contrast that its width should give: under the first it is empty, and over the second a ridge. */
  empty: 0.2,
  ridge: 0.15,
  /** What a station adds to the case that its vessel fills. */
  worth: { empty: -3, unseen: -1, hidden: -0.15, ridgeInSome: 0.35, ridgeInAll: 1 },
  /** What it costs a strand to begin or cease to fill. */
  change: 5,
  /** A two-view artery this near is the same one. */
  sameMm: 1.2,
  /** What fills no more than this before the first vein is a vein too. */
  beforeVeinsS: 0.3,
  /** The arrivals that are read from the images are the median of so many stations each way. */
  arrivalSpan: 4,
  stiffness: { arrival: 10, radius: 3 },
};

/** In an image, one vessel lies in another's shadow. */
export const SHADOW = { mm: 0.4, deg: 30 };

export const SIFT = {
  /** A two-view artery runs along a scanned one, which may lie between two that touch. */
  same: { mm: 1.1, deg: 45 },
  /** Further off than this, the scan's place is the better one. */
  agreesMm: 0.7,
  leastConfidence: 0.3,
  weakLink: 0.5,
  fewestStations: 3,
  /** A two-view artery within this of a scanned one's wall is that one. */
  withinMm: 0.8,
  /** Over so many nodes each way, and all views: above the first share it is a ghost, and above the second it may be. */
  span: 6,
  ghostShare: 0.7,
  doubtfulShare: 0.35,
  /** The scan should have shown a vessel of this radius. */
  plainMm: 0.9,
  doubtful: 0.5,
  fewestNodes: 6,
};

/** In stations of a scan's strand. */
export const PLACE = { alongSteps: 10, endSteps: 5 };

export const JOIN = {
  /** An end may hang on a vessel whose wall is this near, or on another end that points at it from this far. */
  reachMm: { wall: 2.5, end: 8 },
  leastAlignment: 0.6,
  /** The two-view tree's own link holds across so much that has been dropped. */
  droppedMm: 5,
  cost: {
    each: 1,
    perGapMm: 1,
    /** For an end that points away from its partner. */
    astray: 2,
    /** For each factor of e by which a child is wider than its parent. */
    wider: 4,
    /** For each second by which it fills earlier, along a vessel or over a link; and later, over a link. */
    earlyPerS: 60,
    latePerS: 15,
    /** For a link that the two-view tree made, at no chance; and for each mm of its course that has been dropped. */
    twoView: { unlikely: 3, perMm: 0.3 },
    /** By what the scan says of the two places. */
    relation: { along: -1, open: 0.5, touching: 4 },
    root: 14,
  },
  /** A link's chance falls from 1 at the first cost to 0 at the second. */
  sure: { fromCost: 4, toCost: 14 },
  /** The inlet is among the ends that are this wide, as a share of the widest vessel. */
  trunkShare: 0.6,
  risingMmPerS: 200,
  /** A branch, and a piece without a source, stays if its stations' worths add up to this. */
  leastWorth: { branch: 2, piece: 25 },
};

/** Of a scanned vessel: from no evidence that it fills, to a ridge in every view. */
export const CONFIDENCE = { hidden: 0.6, plain: 0.98, plainFromWorth: 0.45, span: 12 };

export const CHECK = {
  agreesMm: 1.5,
  /** A scan shows a vessel whose radius is this share of its voxel's side, or more. */
  finestShare: 0.5,
  /** A way from the inlet holds if no more than this of it disagrees. */
  strayMm: 10,
};

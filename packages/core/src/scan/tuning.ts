export const LEVELS = {
  /** A vessel stands this far above its surroundings: in the noise's deviations, and as a share of the brightest. */
  least: { sds: 4, share: 0.07 },
  /** Arteries take up about a thousandth of a head. */
  brightestShare: 0.9997,
  /** In a CTA the brightest is bone, so an artery's usual value stands in. Nothing above `mostHu` is a lumen. */
  ct: { arteryHu: 400, leastHu: 90, mostHu: 850, tissueHu: 0 },
};

export const SEEDS = {
  /** Seeds need lie no closer than this. */
  strideMm: 0.9,
  /** How far from a vessel's middle its surroundings are read, for thin and for wide ones. */
  reachesMm: [1.8, 5],
  /** Of 26 directions, a tube is bright in those round its two ends. A plate is in eight or more. */
  mostBright: 6,
  /** So that a scan full of bone or noise takes no longer. */
  mostTried: 40_000,
};

export const SECTION = {
  rays: 12,
  stepsPerRadius: 4,
  finestStepMm: 0.2,
  /** A ray goes this far, and reads the background there. */
  reach: { radii: 2, mm: 1 },
  /** A ray that climbs again by this share of the contrast has met the next vessel. */
  valleyShare: 0.12,
  /** The share is larger by this in a wide lumen, which may be streaked or hollow. */
  streaks: { share: 0.3, fromMm: 1.5 },
  /** In a CTA, one that climbs above the lumen by this share has met bone. */
  boneShare: 0.4,
  /** A ray this much longer than the median runs into a branch or a plate. */
  openFrom: { radii: 1.6, mm: 0.2 },
  widestMm: 4.5,
};

export const TRACK = {
  stepMm: 0.4,
  /** The shares of the rays that meet a wall in a tube, and at least in a fork. A plate has up to five in six. */
  closed: { tube: 0.9, fork: 0.5 },
  /** A fork or a contact lasts no longer than this. */
  open: { mm: 5, radii: 2 },
  /** Once it is followed, a vessel may fade to this share of the least contrast. */
  fadedShare: 0.6,
  /** The heading follows the last step over this length, and the radius and the lumen's value over the next. */
  turning: { mm: 0.55, radii: 0.5 },
  settlingMm: 1.5,
  /** It goes straight on through a fork or a signal void of this length. */
  coastMm: 2.5,
  cellMm: 0.6,
  /** A voxel's blur widens a thin vessel by this share of its side. */
  blurShare: 0.6,
  thinnestMm: 0.3,
};

/** Of what a strand adds to the earlier ones. */
export const VESSEL = {
  shortestMm: 2.5,
  /** Its least length in radii, and the least share of it that is a tube. A long one may lie along bone. */
  kinds: [
    { radii: 6, round: 0.8 },
    { radii: 25, round: 0.55 },
  ],
};

/** A scan shows vessels if its strands of the first length add up to the second. A CTA's reach the third. */
export const ENOUGH = { strandMm: 20, totalMm: 100, ctMm: 1000 };

/** A usual place of a territory is reached if an artery lies this near in space, and one in each image. */
export const REACH_MM = { inSpace: 12, inImage: 10, shownShare: 0.5 };

/** As shares of a territory's usual length that no artery reaches. */
export const BARE = {
  /** The MCA is closed, if little of it fills either; and the ACA or a PCA. */
  whole: 0.45,
  variant: 0.7,
  /** One division is. In tracings of open arteries up to 0.1 is bare. */
  division: 0.16,
  /** Unless the first share of the tree is sure, the second must lack a vessel in an image too. */
  sureTree: 0.6,
  inImage: 0.2,
  /** Reperfusion falls from 1 at the first to 0 at the second. In a small target the first counts for more, up to the third. */
  reperfusion: { open: 0.06, closed: 0.66, mostOpen: 0.25 },
};

export const STUMP = {
  /** An A1 or a P1 is often absent, so only a stump of this length tells of a clot. */
  leastMm: 4,
  /** The tree does not show a stump that is shorter than this. */
  lostMm: 6,
  /** An open MCA's branches add up to 1500 mm or so. */
  closedMcaMm: 350,
  /** From the carotid's tip, or the basilar's. */
  furthestMm: { M1: 40, M2: 70, other: 60 },
  /** A trunk that ends wider than this does not merely fade. */
  trunkRadiusMm: 1,
  /** Of the artery before it. */
  divisionShare: 0.6,
  /** A width is read over so many nodes before a tip, which is rounded. */
  span: 6,
  /** With less artery than this beyond it, a trunk feeds nothing. */
  unfedMm: 120,
};

export const CONFIDENCE = { whole: 0.9, withoutStump: 0.7, division: 0.6, variant: 0.5 };

/** The least reperfused share of each grade from 2a on. */
export const GRADE_FROM = { '2a': 0.05, '2b50': 0.5, '2b67': 0.67, '2c': 0.9, '3': 0.97 } as const;
/** The clot's face has moved on by this much where grade 1 is proposed. */
export const ADVANCED_MM = 5;

/** A place's blush counts as missing under this share of the usual. */
export const FAINT_BLUSH = 0.08;
/** A territory is outside the images, or has been lost, if this share of it is. */
export const NOTABLE = { unseen: 0.1, lost: 0.08 };
/** A place has been lost if an artery was this near, and none now is within the second. */
export const LOST_MM = { before: 8, now: 15 };

/** A stump is all that fills if little is faintly dark beside what is densely so. Those are shares of a vessel's usual density. */
export const ALONE = {
  /** Of the densest pixel, which is where the artery is seen end on, and up to four times the usual. */
  vesselShare: 0.15,
  denseShare: 0.5,
  faintShare: 0.2,
  /** As a mean of the planes. A stump's own edges give up to 1.3, and a basilar with few branches 1.5. */
  faintFactor: 1.4,
  areaMm2: { least: 15, most: 700 },
  missMm: 10,
  widestMm: 2.5,
  confidence: 0.5,
};

/** Late vessels are collaterals, and no veins, if this share of them lies where no artery goes. */
export const LATE = { bareShare: 0.6, reachMm: 10, confidence: 0.7 };

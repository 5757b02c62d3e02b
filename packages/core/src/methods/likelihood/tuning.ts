// Every constant that was chosen by trial or judgement. Each group is named after the file that reads it.

/** Points closer than this along a ray are one vessel, and no rivals. */
export const SAME_VESSEL_MM = 2.5;
/** Per millimetre by which a change in depth lengthens the path. */
export const DETOUR_COST = 1;

export const CHOICES = {
  /**
   * The difference in cost that makes one path e times as likely: from exact annotations, to noisy
   * ones, whose errors persist over millimetres and so make a wrong path look cheap.
   */
  costPerEFold: [0.75, 3],
  /** An annotation is fully noisy when its best crossings typically cost this much a millimetre. */
  noisyCost: 0.5,
};

export const CONSTRAINTS = {
  /** Equation 5: full confidence up to the first share of the maximum, and none from the second. */
  paperRamp: [0.02, 0.1],
  /** The same two ends in standard deviations, where those reach further. */
  measuredRamp: [1, 3.5],
  /** Keeps a ramp where the quantity is 0 throughout; only rounding errors are smaller. */
  leastFoot: 1e-6,
  /** Stands in for the maximum, which one stray value would set. */
  nearlyAll: 0.99,
  /** The same for speeds, of which many more stray: an error in time can make one infinite. */
  mostSpeeds: 0.8,
  /** Enough samples of each view for a median. */
  probes: 200,
};

export const CROSSINGS = {
  /** Rays that miss by less than this may show one vessel: tracing and headers are no more exact. */
  widestGapMm: 1.2,
  /** In nominal steps. Oblong pixels stretch a step, and no crossing may slip between two samples. */
  longestStep: 1.2,
  /** Within about 12° of an epipolar plane, where a line crosses it says little: all of it may match. */
  flatSlope: 0.2,
};

export const DEPTH_PATH = {
  /** A break in depth, as where a traced line runs from one vessel into another at an overlap. */
  jumpCost: 12,
  /** A very short line agrees with something by chance, so a match must earn this at each end. */
  startCost: 1,
};

export const FINDINGS = {
  /** The paper's iso-surface: less than this does not show as a vessel. */
  confident: 0.6,
  /** When even the view with less drawn has fewer partners than this, the views disagree. */
  leastMatchedShare: 0.5,
  /** Shorter stretches in an epipolar plane are held in place by what joins them. */
  mostFlatShare: 0.3,
};

export const MATCHES = {
  /** Less than this cannot be told from nothing on a screen. */
  leastConfidence: 0.05,
};

export const POOLING = {
  /**
   * Beyond the ramp's foot the cost levels off, because an overlap spoils a true vessel's values.
   * It keeps this slope, so that a gross contradiction still rules a partner out.
   */
  tailSlope: 0.05,
  /** Beyond this the cost is constant, which lets a path survive a single wild value. */
  greatestDescent: 20,
  /** What the user set is not spoilt by an overlap, so no path gets past a contradiction of it. */
  vetoCost: 1000,
  /** An unknown quantity counts as halfway down its ramp, or lines without it would attract all. */
  unknownDescent: 0.5,
  /** Per millimetre of line, for rays that miss each other by a millimetre. */
  gapCost: 3,
  /** Having no partner costs as much as lying a little beyond the foot of every ramp. */
  unmatchedShare: 0.7,
  /** Per millimetre on a partner that belongs elsewhere. Two vessels can overlap, so it is finite. */
  rivalryCost: 2,
  /** For a branch that does not meet its parent in depth. Lines may also touch by chance. */
  junctionCost: 5,
};

export const RECONSTRUCT_LIKELIHOOD = {
  /** Two voxels span the thinnest arteries that are traced reliably. */
  defaultVoxelMm: 0.4,
  /** A line's samples are a voxel apart, but no closer than tracing is exact. */
  finestStepMm: 0.5,
  /** Crossings grow with the square of the samples; this bounds time and memory on dense images. */
  mostSamples: 20_000,
};

export const SPEED = {
  /** The window grows until noise is this share of the time that the bolus takes through it. */
  wantedPrecision: 0.05,
  /** Cerebral arteries turn within about this distance, so a longer window blurs the speed. */
  longestHalfWindowMm: 5,
  /** A time difference under this many standard deviations does not even give the direction. */
  leastSds: 2,
};

export const SPREAD = {
  /** As many as 256³: 32 MB when saved, and a texture that any graphics card takes. */
  mostVoxels: 2 ** 24,
  /** Makes the paper's iso-surface, V = 0.6, the wall of a vessel that is certain. */
  reachPerRadius: 1 / (1 - 0.6),
  /** The least radius shown. A thinner tube breaks into beads wherever it is less than certain. */
  thinnestVoxels: 1.5,
  /** No artery of the head is wider; a wider fit is a sac or a tangle, and no tube. */
  widestRadiusMm: 4,
  /** Within this share of R, and so wherever V can be above 0.6, every match is spread. */
  coreShare: 0.41,
  /** Further out neighbours differ little, and one match stands for a cell of this share of R. */
  shellCellShare: 0.6,
};

export const WEIGH = {
  /**
   * The probability that gives about half of the confidence. It is low because the paper's C falls
   * only for a contradiction: a crossing that is one of several good ones stays above 0.6.
   */
  halfConfident: 0.03,
  /** A path can reach any crossing by breaking off to it, which leaves it this probable at most. */
  chanceRival: 0.02,
  /** A sample fades in between these probabilities of having a partner at all. */
  partnerRamp: [0.15, 0.4],
  /** A spread that grows by less than this is not worth matching again. */
  settledGrowth: 1.2,
};

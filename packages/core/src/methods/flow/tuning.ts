// Every constant that was chosen by trial or judgement. Each group is named after the file that reads it.

export const CELL_MM = 1.5;
/** Short against a bolus's rise and a heartbeat, so that curves can be interpolated. */
export const KNOT_S = 0.1;
/** One curve cannot place several arrivals finely, so a spectrum has a bin only every few layers. */
export const LAYERS_PER_BIN = 2;
/** The widest gaps: between two ends, from a strand's side to an end, and from an end to a side. */
export const WIDEST_GAP_MM = 20;

export const ASSEMBLE = {
  /** A link's chance to this power bounds its bead's confidence: one that won against all rivals is right more often than its chance says. */
  linkPower: 0.25,
  /** A bead is worth drawing if it is more likely than this. */
  breakEven: 0.45,
  /** Where the views disagree all beads are doubtful, and the better ones are still drawn. */
  shareOfMean: 0.7,
  /** What a side branch, and a tree apart from the inlet's, must be worth, in certain beads. */
  leastWorth: { branch: 2, tree: 15 },
  /** Just under nothing: streaks in a trunk go, and the trunk itself costs little. */
  hiddenWorth: -0.01,
  /** A way through a lesion costs so much, however it winds, so that a vein beyond it stays. */
  lesionCost: { leaving: 3, eachBead: 0.01 },
  /** Below the first radius, in blurs, only its iodine tells a vessel's size. From the second, its width does. */
  resolved: { from: 1.5, to: 5 },
};

export const BEAD_FEATURES = {
  /** Each local figure is averaged over these many beads each way. */
  windows: [2, 10],
  bendBeads: 2,
  paceBeads: 3,
};

export const EXTRACT_TREE = {
  /** Of pruning and growing, and of fitting before and after each linking. */
  rounds: 3,
  sweeps: 3,
  /** Each holds the runs' compact copies and compiles the code again, which needs a core to spare. */
  followers: { most: 3, spareThreads: 1 },
};

export const GROW = {
  /** So many courses are followed this many beads ahead, and the best one's first beads are kept. */
  courses: 8,
  lookAhead: 9,
  keptBeads: 3,
  /** The turns tried at each step, in radians: a bend of 1.5 mm radius is still followed. */
  turns: [0.2, 0.45],
  turnDirections: 6,
  turnCost: 2.5,
  /** A bead pays for itself once the weaker view has this share of its contrast unexplained. */
  breakEven: 0.45,
  /** Where vessels crowd, those that were found take up the contrast of one that was not. */
  borrowedShare: 0.25,
  mostBorrowed: 3,
  /** What a course must gain in all, in beads that are fully borne out. */
  leastGain: 0.8,
  /** Unexplained iodine that is out of time by this many mm of travel is more likely another vessel's. */
  outOfTimeMm: 8,
  timeCost: 0.3,
  /** The share of its error in time that a course makes good at each bead. */
  timeCorrection: 0.15,
  /** A vessel seen end on is taken to be at most this much denser. */
  mostForeshortening: 2.5,
  mostBeads: 120,
  /** An end's calibre and pace are those of its last beads. */
  endBeads: 10,
};

export const LESIONS = {
  /** The balls that are tried. A sac under about 6 mm cannot be told from a bend or a fork. */
  radiiMm: [3.5, 4.5, 6, 8, 10.5, 14, 18],
  /** A ball is compared with the shell that reaches this many times as far. */
  shell: 1.5,
  /** A vessel that only passes through leaves at least half as much in the shell as in the ball. */
  mostInShell: 0.42,
  /** A lesion is this much lumen. Normal branches fill under 5 % of the space between them. */
  leastFilled: 0.1,
  /** And it holds at least the lumen of a sac of 5.5 mm. */
  leastLumenMm3: 85,
  /** Its thinnest extent against its longest, which leaves out trunks and the flat loop of the siphon. */
  leastRoundness: 0.58,
  /** A sac fills slowly and so looks thinner than blood. From this share on it is drawn full. */
  sacFilled: 0.45,
  /** A mass at the tip of a vessel that is this share of its width is only that vessel's end. */
  bluntEndShare: 0.72,
  centringSteps: 3,
};

export const OUTLINED_TRUNK = {
  /** Where the fit leaves more of a usual bead's contrast unexplained, the runs are not linear enough to place a trunk. */
  fromMisfit: 0.27,
  /** No trunk is wider. */
  reachMm: 5,
  /** At least this share of a trunk fills before the usual bead. */
  earlyShare: 0.1,
  /** A bead of this radius that lies within a wider outline in every view is a stream, or its ghost. */
  streamMm: 0.9,
  /** Beyond the trunk's wall. In a level stretch, a stream's ghost lies far from it. */
  marginMm: { any: 0.3, stream: 6 },
};

export const PHASES = {
  /** Blood takes longer than this from the arteries through the tissue to the veins. */
  leastPassageS: 1.5,
  /** The share of the arrival times' variance that lies between two true phases; one mound gives 0.75 at most. */
  leastSeparation: 0.78,
  /** A few very early strands, such as a catheter's, are no phase: all the rest would be veins. */
  leastArterialShare: 0.1,
  /** A trunk fills almost at once, so height counts too, as if blood rose at this speed. */
  risingMmPerS: 150,
  /** A trunk that seems later than this saturates the image, and only its height counts. */
  trunkFillingS: 0.25,
};

export const RECONSTRUCT_FLOW = {
  /** Roughly the share of the time that solving for the iodine takes. */
  solvingShare: 0.45,
  roughStages: 6,
};

export const RENEW = {
  /** Beads less likely than this are taken out, which frees their contrast for others to grow into. */
  leastChance: 0.7,
  /** A stretch that was taken out comes back if this share of it is still unexplained in every view. */
  stillNeeded: 0.55,
  /** A bead that fitting has left with this share of the usual iodine explains nothing. */
  fadedShare: 0.2,
  fewestBeads: 3,
};

export const RIDGES = {
  /** The field spreads a vessel's iodine this far beyond its wall. */
  marginVoxels: 1.5,
  /** Iodine that arrives this much earlier or later is another vessel's. */
  sameVesselS: 0.15,
  /** A wider vessel than this fills later along its wall than in its middle. */
  streamingMm: 0.9,
  /** How much of each step's turn is carried into the next. */
  steering: 0.7,
  /** A ridge ends where it falls to this share of what it has lately held. */
  fadedShare: 0.15,
  /** A ridge has run into another once this share of its iodine is taken. */
  takenShare: 0.6,
  /** No vessel of the head is wider; a sac must not swallow its neighbours. */
  widestRadiusMm: 4.5,
  /** A vessel's iodine is spread over a few voxels in each slice. */
  seedVoxels: 3,
  /** A voxel with under this share of the faintest vessel's slice moves no ridge, and only costs time. */
  haloShare: 0.04,
  fewestBeads: 3,
  mostBeads: 1000,
  centringSteps: 2,
};

export const ROOTWARD = {
  /** A shorter strand may well be a ghost, which needs no source. */
  fewestBeads: 15,
  /** An end this near to another vessel's wall is left to the linking. A search must come nearer. */
  touchingMm: { end: 2, search: 0.8 },
  /** Two beads that touch are one vessel only if they fill within this many mm of travel. */
  inTimeMm: 10,
  longestSearchBeads: 60,
};

export const SCALES = {
  /** Beads two blurs apart merge into a line with under 2 % of ripple. */
  stepVoxels: 1.6,
  blurVoxels: 0.8,
  /** Only the widest of the lines are wide enough for their width to be trusted. */
  wideShare: 0.98,
  mostPoints: 400,
};

export const TANGLES = {
  /** A cell with this share of lumen counts as taken up, so that a wide vessel outweighs no tangle. */
  takenFrom: 0.12,
  /** The balls that are tried. Two wide vessels side by side take up a smaller one. */
  radiiMm: [6.5, 8, 10, 12.5, 15.5, 19, 24],
  centringSteps: 5,
  /** The tangle that grows from a ball, and its shell, lie within so many of its radii. */
  nearbyRadii: 2.5,
  /** A nidus takes up 0.5 to 0.8 of its space, and the branches round it 0.1. Its border lies between. */
  takenAtBorder: 0.3,
  leastTaken: 0.42,
  /** The shell reaches so many times as far, and may be taken up by this share of what the tangle is. */
  shell: { reach: 1.5, mostTaken: 0.35 },
  /** An ellipsoid is fitted to what lies this far out in the last one. More fits would creep along a vein. */
  refit: { reach: 1.2, times: 2 },
  /** Its thinnest half-length, also against its longest. A trunk or the siphon gives under 4.5 mm. */
  thinnest: { mm: 5, share: 0.45 },
  /** Where more of what is taken up is lumen, it is a sac or a coil of wide vessels. */
  mostLumenInTaken: 0.6,
};

export const TRUNK_FORK = {
  /** A nidus that lies across other arteries feeds up to three quarters of the tree; the trunk's fork more. */
  fedShare: 0.8,
  /** Arteries that feed the first share of the tree hold less of the lumen than the second in nine of ten simulated nidi. */
  through: { fedShare: 0.1, lumenShare: 0.15 },
  /** Where density says little, a sac must be this much wider than the trunk's outline. */
  widthShare: 1.2,
};

export const TRUNK_WIDTHS = {
  /** An artery that feeds this share of the tree is a trunk. */
  fedShare: 0.1,
  /** A narrower vessel does not saturate, and its iodine tells its size better than its outline does. */
  leastRadiusMm: 0.9,
  /** A fitted radius within this factor of the outline's stands. */
  slack: 1.08,
  /** Two views whose widths differ by less see the same lumen. */
  alikeRatio: 1.3,
  /** Against two views that agree: one view, and one that is wider than the fit, as an overlap would be. */
  weight: { oneView: 0.3, widerView: 0.1 },
  /** The mean weight that a radius needs within so many beads each way. */
  leastSupport: 0.2,
  reachBeads: 10,
  /** Squared sine to the beam, and squared cosine to the outline in the image: 30° each. */
  leastSeenShare: 0.25,
  alignedShare: 0.75,
  tangentBeads: 4,
  stiffness: 15,
};

export const TRUNKS = {
  /** A trunk holds at least this share of the densest vessel's iodine per mm; a catheter holds less. */
  trunkShare: 0.3,
  densestShare: 0.997,
  /** Iodine is averaged over so many beads each way, and a shorter strand is never a trunk. */
  trunkBeads: 5,
  /** From this radius on, a lumen is wide enough to hold a second ridge. */
  wideMm: 0.9,
  /** Lumens overlap when they are nearer than one's radius and this share of the other's. */
  overlapShare: 0.7,
  /** A branch that only leaves a wide vessel, or crosses it, lies in it for fewer beads. */
  fewestShadowBeads: 5,
};

export const UNFOLD = {
  /** A stub has so many beads, with its twigs, and holds this share of the iodine of the vessel beyond. */
  fewestBeads: 4,
  mostBeads: 50,
  stoutShare: 0.8,
  /** The loop leaves the vessel so many radii before the fork, and its limbs start so many aside. */
  reachRadii: 2,
  apartRadii: 0.9,
  /** Of respacing, and of fitting after each. */
  rounds: 3,
  sweeps: 4,
  linkChance: 0.8,
};

export const USER_EVIDENCE = {
  /** By how much a line that the user traced in one view raises the odds of what lies along it. */
  tracedOdds: 5,
  /** A hand strays this far from a vessel's middle. */
  reachMm: 0.9,
  /** Between two linked beads, a traced line may be this much longer than their gap. */
  detour: { share: 1.5, mm: 2 },
};

export const REROUTE = {
  /** The present way is questioned over so many beads, up to a branch that is longer than a twig. */
  longestBeads: 45,
  twigBeads: 25,
  /** So many beads stand for a vessel. */
  vesselBeads: 20,
  /** A rival is taken if it is this likely, and so many times likelier than the present way. */
  leastChance: 0.3,
  oddsToStay: 1.5,
  /** As many as a doubt shows, and the least chance of one. */
  alternatives: 2,
  leastOffered: 0.01,
};

export const WAY_FEATURES = {
  /** Of the parent's vessel. */
  contextBeads: 20,
  /** From this far, a bead is clear of a fork. */
  clearBeads: 6,
};

export const WAYS = {
  rivals: 5,
  longestMm: 22,
  tangentBeads: 4,
  /** In mm: for each of the gap, each of travel out of time, a source that is a ghost, and one that feeds nothing yet. */
  cost: { perMm: 0.6, late: 0.6, ghost: 6, tip: 4 },
  mostCost: 32,
  /** Two ways differ if so many beads lie this far beyond the other's wall. */
  differing: { upstreamBeads: 25, byMm: 1.2, inBeads: 5 },
  sweeps: 5,
};

export const WEAK_PLACES = {
  most: 50,
  /** Of the tree. */
  fedShare: 0.02,
  /** A place lies a few beads beyond the doubt, so that it is on the true vessel. */
  clearBeads: 3,
  behindBeads: 14,
  aheadBeads: 10,
  /** A fork whose other branch has so many beads may be a crossing. */
  forkBeads: 8,
  forkChance: 0.8,
  apartMm: 7,
};

export const BACKGROUND = {
  /** About 3.5 mm: wider than the vessels that go unexplained, narrower than the tissue's stain. */
  cellPx: 8,
  smoothingCells: 0.8,
};

export const BOLUS_CURVES = {
  /** The cost of a bend between neighbouring knots, against the mean weight of a knot's data. */
  stiffness: 0.05,
};

export const CALIBRE = {
  /** The widest beads, whose width the images resolve best, fix the concentration. */
  wideShare: 0.98,
  /** Beads of these radii, in blurs, are the narrowest whose width can be measured. */
  middlingRadii: [2, 3.5],
  /** Vessels under this share of the widest radius are too faint to saturate an image. */
  linearShare: 0.25,
  /** A faded bead keeps a width, so that it can come back. In blurs. */
  thinnestRadius: 0.3,
  widestRadiusMm: 5,
};

export const COMPACT_RUN = {
  /** A bolus needs this many curves, and one more for each such stretch of arrival times. */
  fewestCurves: 4,
  secondsPerCurve: 0.6,
  /** A smaller shift is not worth the blur of resampling. */
  leastShiftPx: 0.15,
  mostSamples: 1500,
  /** The blur of a detector and focal spot, as a variance in pixels squared. */
  detectorVariance: 0.5,
};

export const COURSE = {
  /** The cost of a bend, and of a change of bend, against the weight of one bead's data. The first alone would cut corners. */
  stiffness: { bend: 0.3, twist: 2 },
  /** A vessel much wider than this bends only gently, and its image says little about where its middle is. */
  stiffensFromMm: 2,
  /** What a view knows of a move along a vessel's image, against one across it. */
  alongShare: 0.3,
  /** The cost of a move along the strand, which would spoil the beads' spacing, and of any move. */
  sliding: 0.3,
  damping: 0.02,
};

export const DILUTION = {
  /** A curve whose last frame is below this share of its peak has been seen nearly whole. */
  passedShare: 0.35,
  /** Curves are read at so many arrival times, each standing for the same length of vessel. */
  probes: 24,
  /** A bolus only spreads as it travels, and by no more than this share in a second. */
  fastestSpreadPerS: 0.4,
};

export const FIT_STRAND = {
  /** The cost of a change between beads, against the weight of one bead's data. */
  stiffness: {
    iodine: 30,
    arrival: 100,
    radius: 10,
  },
  /** The pull toward the radius that the iodine implies, against that of the iodine's own data. */
  radiusPrior: 0.04,
  /** The linear model of one step holds this far. */
  largestStep: { arrivalS: 0.1, blurs: 0.8, logRadius: 0.25 },
  /** Weights count against their mean over this many beads each way, so calibre drops out. */
  localBeads: 8,
};

export const HALF_PEAK = {
  /** A curve is interpolated at so many times between two frames. */
  stepsPerFrame: 20,
};

export const IMAGE_FIT = {
  /** A radius. Where trunks are most of what a view shows, their branches would otherwise count as noise. */
  widestTypicalMm: 1,
  /** The bolus's pace is taken over this many beads each way. */
  paceBeads: 8,
  /** Blood that is faster than this cannot be timed along a vessel. */
  leastSlownessSPerMm: 1 / 400,
  /** The toll on a typical bead, as a share of its iodine. */
  toll: 0.04,
  /** Of a bead's radius. */
  leastOutlineShare: 0.7,
};

export const SHEET = {
  /** A pixel's error grows with its contrast, as beads are only nearly the vessels' shape. */
  modelError: 0.15,
  /** Where much is unexplained, a vessel is missing, and must not pull its neighbours over. */
  unexplainedWeight: 0.15,
};

export const AGREEMENT = {
  /** Rows are compared in bands, so that a slight error of the geometry does not count. */
  bandRows: 6,
  /** Bands that a vessel may have left are used only when the others are fewer than this share. */
  leastWholeShare: 0.15,
};

export const IODINE_BACKGROUND = {
  /** No artery or sinus of the head is wider than twice this. */
  widestRadiusMm: 6,
  /** The parenchymal stain is smooth over this distance, and vessels are not. */
  stainSigmaMm: 3,
  /** A wider blur fills in the stain under knots of vessels, and counts this much elsewhere. */
  wideStainShare: 0.02,
  wideStainSigmas: 3,
  stainShrink: 4,
  /** A pixel this many standard deviations above its surroundings may hold a vessel. */
  suspectSds: 3.5,
  /** Where fewer pixels change, they are the vessels of an image without noise. */
  leastNoisyShare: 0.25,
};

export const BOLUS_SAMPLES = {
  /** Taking away the surroundings at this scale leaves one vessel, without those that it crosses. */
  surroundSigmaPx: 2.5,
  /** How far a sample stands above the clear pixels' ridges, so that its own noise hardly matters. */
  leastRidgeSds: 8,
  mostSamples: 4000,
  /** Lines that pass fewer of the crests are only a start at tracing, and are ignored. */
  leastOnLines: 0.3,
  fineStepS: 0.04,
  /** A curve that dips further below 0, as a share of its peak, is motion or a catheter. */
  deepestDip: 0.3,
  reachPx: 4,
};

export const CURVE_BASIS = {
  noiseSamples: 6000,
  /** No mixture of frames is trusted to be quieter than this share of the mean variance. */
  leastVarianceShare: 0.1,
  /** A weaker component of the curves, against the strongest, is lost in the errors of learning them. */
  weakestComponent: 0.02,
  mostRank: 12,
  /** The other components are left to show which curves no bolus could make. */
  mostRankShare: 0.55,
};

export const CURVE_REFIT = {
  /** Against a typical layer's evidence: the cost of changing a curve, and of changing it unlike the next. */
  changeCost: 0.1,
  roughnessCost: 1,
  /** Each view goes this share of the way toward the other. */
  refitShare: 0.7,
};

export const LAYERS = {
  /** Blending curves this far apart errs by under 1 % for a bolus that rises in half a second. */
  layerS: 0.06,
  mostLayers: 120,
  /** The earliest and latest samples are mostly noise, and the true extremes lie a little beyond. */
  outlierShare: 0.002,
  marginS: 0.12,
  /** A layer's curve is the mean of the samples this near in arrival, but of this many at least. */
  nearS: 0.08,
  leastNear: 120,
  mostNear: 500,
  /** The share of samples taken to show one vessel alone. */
  pureShare: 0.5,
  reweightings: 3,
};

export const MAGNIFICATION = {
  /** No head reaches further from the centre along a ray. */
  deepestMm: 180,
};

export const OBSERVE = {
  /** After averaging into voxels, no true pixel is quieter than this share of a frame's noise. */
  leastNoiseShare: 0.08,
  lineMarginMm: 1,
  /** The vessels just outside a focus still vouch for those in it. */
  focusMarginMm: 8,
};

export const PENCIL = {
  outlineSteps: 16,
  /** Keeps the first and last columns off the detector, even when the head moves. */
  spareColumns: 4,
};

export const POSE_PROBLEM = {
  /** Two voxels span the thinnest artery that matters. */
  voxelMm: 0.45,
  /** With finer voxels, some would get no pixel of their own. */
  leastVoxelPixels: 1.15,
  /** Keeps the memory under about 1 GB, even if every crossing became a voxel. */
  mostCrossings: 5e6,
  /** Coarser voxels blur each vessel over a little more of the image. */
  coarseningMargin: 1.08,
  leastBolusSamples: 20,
};

export const PROBLEM = {
  /** Up to this scatter, in layers, the views' clocks count as one. */
  tiedScatter: 1,
};

export const PROJECTION = {
  /** A vessel that leaves the image may run on out of sight for this many rows up or down. */
  unseenRows: 30,
  /** A vessel this near the detector's edge is leaving the image. */
  edgePx: 3,
};

export const RECTIFY = {
  /** A bolus changes little in this time, so the frames of a faster run are averaged. */
  shortestFrameS: 0.11,
  /** The mapping is so smooth that it is interpolated between pixels this far apart. */
  exactEveryPx: 16,
  /** A cell at the detector's edge with less of a whole cell's pixels is too noisy to use. */
  leastCover: 0.5,
};

export const SEED = {
  /** Spectra are broader than the truth, and are narrowed by this power. */
  seedPower: 2,
  /** Beyond an edge lies what the other view has more of, and at least this share of what it has. */
  leastUnseenShare: 0.03,
};

export const SLACKS = {
  /** Damps each step, so that a pixel no stronger than its noise is followed only in part. */
  noiseSlack: 0.3,
};

export const SOLVE_IODINE = {
  /** Each stage drops the voxels that have faded and finds the vessels' directions anew. */
  stages: 14,
  /** Of favouring vessels and fitting both views, in each stage. */
  rounds: 2,
  /** The layers' curves are learnt again after every so many stages. */
  refitEvery: 2,
  /** The prior's exponents grow from the first stage to the last, so that nothing is decided early. */
  force: { from: 0.4, to: 1.5 },
  views: [0, 1],
  /** The iodine in a slice of the faintest vessel, in units of a pixel's noise. */
  faintestSds: 8,
};

export const SOLVER = {
  /** How far a voxel's arrival gives way, in layers, for the effort of changing its iodine by e. */
  arrivalGive: 0.6,
  givePerScatter: 0.5,
  /** The learnt curves are right to no better than the root of this share. */
  leastModelSlack: 0.002,
  /** What the kernels keep room for: by crossing, by pixel, and for all else. */
  bytes: { crossing: 136, pixel: 128, rest: 2 ** 24 },
};

export const SPECTRA = {
  spectrumSlack: 0.005,
};

export const VESSEL_PIXELS = {
  /** A patch of pixels counts when each is this far above the noise, and together they are clear. */
  faintSds: 2.6,
  leastPatchSds: 60,
  /** About the width of the thinnest vessel's image. */
  matchSigmaPx: 0.6,
  /** Neighbouring layers' curves are so alike that only some are tried. */
  matchEveryLayers: 4,
  /** Noise may leave this much more of a curve unexplained, and so may a share of the bolus itself. */
  allowedMisfit: 1.5,
  allowedMisfitShare: 0.03,
};

export const WARNINGS = {
  /** Views of one injection, on a linear scale, agree several times better than these. */
  mostIodineScatter: 0.2,
  mostArrivalScatterS: 0.12,
};

export const ADOPT = {
  /** A tree of so many beads is a vessel, and has a source. A smaller one may be a ghost. */
  vesselBeads: 20,
  /** No straight line that is longer than this stands for a vessel. */
  longestAdoptionMm: 30,
  /** A parent that fills 1 mm of travel too late, or is half as wide, counts as so much further. */
  mmPerLateMm: 0.15,
  mmIfHalfAsWide: 4,
  /** So does each mm of vessel in which the flow would have to turn round. */
  mmPerReversedMm: 0.25,
};

export const LINK_FEATURES = {
  /** So many beads from a link are clear of it, from the nearest on. */
  clearBeads: [4, 8, 14],
  /** How far each side of a link its vessel's pace is read, in beads. */
  paceBeads: { near: 5, far: 20 },
  /** The beads that stand for the vessel each side of a link, counted from it. */
  contextBeads: [1, 3, 6, 10, 15],
  /** Over a shorter gap than this, its direction is mostly noise. */
  clearGapSteps: 3,
  /** A bridge is probed at every so many beads. */
  probeEvery: 2,
};

export const LINK = {
  /** A bead becomes a root rather than take a link less likely than this. */
  leastChance: { draft: 0.25, last: 0.002 },
  /** Of two links that are as likely, the one that needs fewer new beads wins. */
  gapCost: { each: 0.7, perMm: 0.08 },
  /** Neighbouring steps along a strand are judged on the same evidence, which must not count many times. */
  alongShare: 0.6,
  /** A trunk that saturates the image cannot be timed: it flows away from the inlet, through all that it touches. */
  trunkChance: { along: 0.95, touching: 0.3 },
};

export const OFFERS = {
  /** The time across a gap may be off by this many mm of travel, and be this many times too long. */
  timeSlackMm: 18,
  mostDetour: 2.5,
  /** Across a gap wider than this, a strand must not point away from the other. */
  turningRoomMm: 5,
  tangentBeads: 3,
  paceBeads: 5,
};

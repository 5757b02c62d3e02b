// Every constant that was chosen by trial or judgement. Each group is named after the file that reads it.

/** Neighbouring sections lie on the same bone, so this many count as one. */
export const SECTIONS_PER_SAMPLE = 3;
/** About the spacing of the sections in the patient. */
export const BEAD_SPACING_MM = 0.5;
/** And how well its radius is known there, as a share of itself. */
export const UNSEEN_RADIUS_SD = 0.25;
/** A tube's wall is sharper than this and bone is softer, so what such a blur keeps is taken off. */
export const BONE_BLUR_PX = 3;
/** Each section has this length of the tube to itself. */
export const SECTION_SPACING_PX = 2;

export const CHOOSE_PIECES = {
  /** A piece must be shown for this length: a ridge of bone can pass for a shorter one. */
  leastShownMm: 5,
  /** With less attenuation than this share of the main piece's, it is bone. */
  leastDensityShare: 0.3,
  /** Less sure than this, a piece lies along the C-arm's path, and has no depth. */
  mostDepthSdMm: 6,
  /** How far beside a tube's wall a click may fall. */
  clickReachMm: 3,
};

export const CONNECT = {
  /** A fork hides a branch for up to this length, and a link may cost this much. */
  link: { longestMm: 8, mostCost: 20 },
  /** An end that sticks out of a joint by fewer beads than this is the overlap of two strands. */
  spurBeads: 5,
  /** An end's width is read over this many beads. */
  widthBeads: 20,
  /** A lone tube whose ends differ by less is a catheter, which comes from the feet. */
  evenRatio: 1.1,
};

export const DEPTH_PATH = {
  /** Depths are tried this far before and behind the isocentre: a head, wherever its middle lies. */
  depthRangeMm: 130,
  /** From one depth to the next, the furthest witness's pixel moves this far. */
  step: { px: 0.7, leastMm: 0.3, mostMm: 1 },
  /** A witness that shows no tube costs 1. So do each of these differences from the one that it shows. */
  miss: { asidePx: 1.2, sine: 0.8, logRadius: 0.8 },
  /** A section that another curve has claimed, or a place outside the frame, says little. */
  silentCost: 0.7,
  /** For each mm of depth between neighbours, and for any jump to another tube. */
  travel: { perMm: 0.08, jump: 3 },
};

export const FIND_STRANDS = {
  /** Frames nearer than this to one that was lifted hide the same stretches. */
  referenceStepDeg: 3.5,
  /** Plain gaps are closed first, which steadies the ends beside the doubtful ones. */
  gapCosts: [10, 22],
};

export const FIT_STRAND = {
  /** How fast a tube's direction wanders, in rad² a mm, and its curvature, in 1/mm² a mm. */
  wander: { direction: 0.1, curvature: 0.01 },
  /** The bone that a section's fit leaves moves its axis by this much. */
  boneSdPx: 0.07,
  /** In each round, a section this far from the curve has half its weight. */
  tolerancesPx: [1.5, 1, 0.6, 0.5, 0.4, 0.4],
  /** A point is seen within this of a section's axis. */
  seenPx: 0.7,
  /** Misses are pooled over so many beads each way. A wider one is another tube's section. */
  miss: { span: 6, mostPx: 1.5 },
  /** Nothing else holds a point along the curve, nor a curve that lies in an epipolar plane. */
  hold: { alongMm: 0.3, anywhereMm: 100 },
  /** What fills a tube is much the same over this many beads. */
  evenFillingBeads: 6,
};

export const GAPS = {
  /** Unseen, a tube's direction wanders by this many rad² a mm. */
  wanderPerMm: 0.05,
  /** What is unsure of an end across the beam: its place in mm, and its direction in radians. */
  endSd: { mm: 0.3, rad: 0.15 },
  /** An end's direction is read over this many beads, and what its tube is like over this many. */
  endBeads: 4,
  bodyBeads: 12,
  /** In the units of a squared deviation: each mm that nothing shows, and a change of width by e. */
  cost: { perMm: 0.6, logRadius: 12 },
  lengthStepMm: 0.5,
};

export const GROW = {
  /** A step goes straight on, or turns by this much in one of six directions, at a cost. */
  turn: { rad: 0.3, ways: 6, cost: 0.08 },
  /** A step gains by how far the frames show more of a tube than this. */
  leastShowing: 0.6,
  /** So many ways are followed, so many steps ahead, until all have lost this much. */
  search: { ways: 24, steps: 14, mostLoss: 1.5 },
  /** Only the first steps are taken, as the frames must then be cleared of them. */
  stepsTaken: 4,
  mostRounds: 40,
  /** Ways that end within a cell of this size are one way. */
  cellMm: 0.2,
};

export const JOIN = {
  /** A shallow crossing or a bend seen end on hides a catheter for up to this length. */
  longestGapMm: 30,
  /** What hid the gap also bends the beads beside it, so they are let go. */
  trimmedBeads: 2,
};

export const LIFT = {
  /** Frames further apart than this look too unlike to be matched by nearness; more add nothing. */
  witnesses: { withinDeg: 18, most: 8 },
  leastSections: 4,
  /** The witnesses must support a stretch this well, over so many sections each way. */
  support: { least: 0.3, span: 3 },
  /** A step in depth that leads to another tube. It is long, and more than noise can explain. */
  jump: { mm: 4, px: 1.5 },
  /** A strand ends where under this share of the frames show it, and needs so many fresh beads. */
  shown: { share: 0.3, span: 2, leastBeads: 4 },
  /** A section this near to a strand is the strand's. */
  claimPx: 1,
};

export const NON_TUBES = {
  /** Where sections fit in under this share of the frames, the stretch is looked at. */
  leastSeen: 0.5,
  /** And where it is dark this far beyond a wall, since a tube can be traced right through a sac. */
  besideMm: 1.5,
  /** A bulge stands out by this factor and this margin from the tube within so many beads of it. */
  bulge: { factor: 1.5, marginMm: 0.4, tubeBeads: 40 },
  /** It is at least this long, and as dark as this share of the tube. */
  leastBeads: 5,
  leastHeightShare: 0.8,
  /** An edge this near another tube's wall may be that wall. */
  wallMm: 0.7,
  /** A strand with fewer beads that are seen may be the sac's own rim. */
  wallBeads: 16,
};

export const OUTLINE = {
  /** An edge is sought this far from the axis, and this far before and behind it. */
  outlineReachMm: 12,
  /** Seen at under 30 degrees to its axis, a tube has no two sides. */
  leastSine: 0.5,
  stepPx: 0.5,
  /** An edge has fallen to the background this far beyond its steepest point. */
  edgePx: 3,
  /** An edge leaves the centerline's depth only if the frames agree this much better for each mm. */
  gainPerMm: 0.01,
  depthStepMm: 0.25,
};

export const RADII = {
  /** How fast a tube's radius changes: the spread of its second derivative, in 1/mm. */
  bendPerMm: 0.08,
  /** The smoothing pools about this many beads each way. */
  pooledBeads: 1,
  thinnestMm: 0.1,
};

export const RECONSTRUCT_NEARBY = {
  /** Tracing the frames takes this share of the time. */
  tracingShare: 0.7,
  /** Confidence is the chance of lying within this of the tube, times what follows. */
  rightWithinMm: 1,
  /** Where no section fits; and from two frames, which cannot check each other. */
  trust: { unseen: 0.6, twoFrames: 0.75 },
  /** A result whose best tenth is less sure than this may be nothing but a ridge of bone. */
  plain: { percentile: 0.9, confidence: 0.35 },
  /** Below this span, an error in the header's angles matters more than the images' noise. */
  shortSpanDeg: 10,
  notedSwayMm: 0.1,
};

export const REMAINDER = {
  /** A frame that shows less than nothing counts no further; one that shows more, only a little. */
  showing: { least: -0.5, perLogExcess: 0.3 },
  /** A way is filled if this share of its points show this much of a tube. */
  filled: { share: 0.8, showing: 0.3 },
  splatSigmas: 2.7,
};

export const SACS = {
  pictures: 5,
  /** As a share of the tube's own attenuation. */
  deepestDip: 0.4,
};

export const SEE_FRAMES = {
  /** The filters suit pixels of this size in the patient. Finer ones are binned, coarser ones halved. */
  mmPerPixel: { least: 0.15, most: 0.36 },
  /** A frame with under this share of the fuller frames' sections came before or after the contrast. */
  empty: { share: 0.3, ofPercentile: 0.8 },
  remainderFrames: 11,
};

export const SIGHT = {
  /** A curve that passes further from a section than this is not on it. */
  reachPx: 3,
};

export const SIGHTINGS = {
  /** A section is the curve's only if they run within 30 degrees of each other. */
  alignedCosine: 0.87,
};

export const STEADY = {
  /** How far a C-arm sways, or a head moves, in a roll. It settles what the frames cannot show. */
  swaySdMm: 0.5,
  meanHeldMm: 1e-5,
  /** A section this far from its curve has half its weight. */
  tolerancePx: 1,
  /** The frames are left where they are once none would move this far. */
  settledPx: 0.12,
  mostRounds: 8,
  /** The longest strands are enough. */
  mostStrands: 12,
};

export const STRAND = {
  /** How well a point is placed where no section fits. */
  unseenDepthSdMm: 1,
};

export const CHAINS = {
  /** The paper's Gap, and its alpha: a chain is cut where the next crest is this many Gaps away. */
  gapPx: 1.25,
  cutGaps: 4,
  /** Shorter chains arise from noise (step 4 of the paper). */
  leastCrests: 4,
  /** Neighbours in a chain turn by under 35 degrees, and differ in radius by under this factor. */
  alike: { cosine: 0.82, radiusRatio: 1.6 },
  /** How far the next crest may lie beside the chain's course: at once, and for each pixel ahead. */
  aside: { px: 0.8, perPx: 0.25 },
  /** An end's direction and radius are read over this many points. */
  endPoints: 5,
  /** Turning by a radian costs 1. */
  rejoinCost: { gap: 0.6, radiusRatio: 0.8, most: 1.4 },
};

export const CRESTS = {
  /** A tube's two walls are alike: neither is under this share of the other. */
  leastPartnerShare: 0.4,
  /** The walls face each other within 40 degrees. */
  facingCosine: 0.77,
  /** For the thinnest tubes. A cylinder's edge steepens with the root of its radius. */
  leastStrength: 2.8,
  thinRadiusPx: 2,
};

export const EDGES = {
  /** Passes a twentieth of the background, which then finds no partner or no neighbour. */
  leastEdgeSds: 2.4,
  /** An image without noise still has rounding: about a level of 12 bits. */
  leastNoise: 1e-3,
  samples: 8192,
};

export const SECTION = {
  /** The background is read this far beyond each wall. */
  marginPx: 4,
  rounds: 3,
  smallestRadiusPx: 0.6,
  /** No round moves the axis or a wall further, since the fit is linear only nearby. */
  longestStepPx: 0.8,
  /** Below the blur, width and height cannot be told apart, so the guess holds the radius this well. */
  guessSdPx: 0.6,
};

export const TRACE_FRAME = {
  /** Anything wider is not followed as a tube. A carotid siphon has 2.5 mm. */
  widestRadiusMm: 3.5,
  /** A chain's edges differ by at most this on average; the skull's inner table has over 0.3. */
  mostLean: 0.2,
  /** A crest is evidence by how far its strength exceeds what noise reaches, up to a limit. */
  evidence: { noise: 3, most: 8, piece: 4, curve: 25 },
  /** The crests' jitter is evened out over this many of them each way. */
  smoothingSpan: 5,
  /** A fit is a tube's if it leaves this much noise and this share of its height, and is this sure. */
  tube: { noises: 1.6, heightShare: 0.03, sdPx: 0.5 },
  leastSections: 3,
  /** A ridge of bone fits better under the second blur than under a detector's. A thin one cannot. */
  bone: { blursMm: [0.2, 0.8], leastRadiusMm: 0.7, sections: 8 },
  /** The detector's blur is the one among these that fits the plainest tubes best. */
  blursPx: [0.45, 0.6, 0.75, 0.9, 1.1, 1.4, 1.8],
  blurSections: 60,
  mostNoiseGain: 4,
};

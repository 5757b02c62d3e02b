// Every constant that was chosen by trial or judgement. Each group is named after the file that reads it.

export const OUTLINES = {
  /** A point this far beyond a vessel's wall still lies on it. */
  marginMm: 0.6,
  /** From this radius on a vessel can saturate an image, or fill in streams. */
  wideMm: 1.3,
  /** A point of more than this share of an outline's radius is that vessel itself. */
  mostOfWidth: 0.9,
};

export const WIDEST_VESSEL = {
  /** The side of the cells that the search steps through. */
  cellMm: 1,
  /** What a mm costs for lying at an outline's wall, and for widths that differ e-fold, against 1 for any mm. */
  cost: { atWall: 12, unlike: 6 },
  /** A vein fills at least this long after the first wide vessel. */
  venousAfterS: 1.5,
  /** The vessel goes on while both views show this share of its usual radius. */
  leastShare: 0.62,
  /** A shorter stretch may be a sac, or a knot of thinner vessels. */
  leastLengthMm: 30,
  /** So many separate parts of the shared outlines are searched, the widest first. */
  starts: 4,
  /** Evens out the cells' steps, and the radii over about five stations each way. */
  stiffness: { course: 6, radius: 25 },
  /** Two views whose widths differ by less see the same lumen. */
  alikeRatio: 1.4,
  /** A course that lies further out, as a square, is crossing from one vessel to another. */
  mostOutward: 0.25,
  /** In the middle of outlines that are alike, and elsewhere. */
  confidence: { plain: 0.9, other: 0.6 },
};

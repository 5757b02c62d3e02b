export const SHARED = {
  /** Of the smaller tree's sure arteries. Unrelated trees reach 0.15, and 0.48 where only unscaled siphons are sure. */
  leastShare: { scaled: 0.3, unscaled: 0.55 },
  /** Unscaled trees also hold if so many stations agree, and the first share. */
  enoughStations: 400,
  zoom: { least: 0.55, most: 1.8 },
  fewestSure: 150,
};

export const JOINT = {
  /** A vessel of two injections lies this near to itself once they are aligned, over so many nodes. */
  same: { mm: 1.4, deg: 30, fewestNodes: 14, gapNodes: 3 },
};

export const CHANGE = {
  sameMm: 1.5,
  /** Neighbouring diameters share their errors over this length. */
  blockMm: 4,
  fewestBlocks: 2,
  /** What no length averages out, as a share: the two runs' calibration and contrast. */
  systematic: 0.035,
  /** The same for each diameter that rests on its iodine, which dilution and a blush change too. */
  byIodine: 0.1,
  /** A vessel is missing from an image where no line lies within this, and is told from this length on. */
  missing: { mm: 1.5, unscaledMm: 2.5, leastMm: 12 },
  /** An aneurysm is the same one within this. */
  sameSacMm: 5,
};

/** From this narrowing, in per cent, as in the CONSCIOUS-1 trial. A milder one is within the method's error. */
export const SPASM_FROM = { mild: 15, moderate: 34, severe: 67 } as const;

/** Views that are further apart are another look at an artery, and no repetition. */
export const OTHER_VIEW_DEG = 15;

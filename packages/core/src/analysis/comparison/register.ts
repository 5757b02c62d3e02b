import { toRadians } from '../../geometry';
import { factorToFit, shrink, type FloatImage } from '../../image';
import type { BeforeAndAfter, Mapping } from './comparison';
import { detailOf, extentOf, likenessOf, resample, type Detail } from './likeness';
import { chain, invertMapping, middleOf, scaleOf, shiftBy, turnAndZoom } from './mapping';

/** The whole field is searched at the first size, and the best finds are refined at the others. */
const SEARCH_SIDE_PX = 48;
const STAGES = [
  { sidePx: 64, kept: 4, finestStepPx: 0.25 },
  { sidePx: 128, kept: 2, finestStepPx: 0.25 },
  { sidePx: 256, kept: 1, finestStepPx: 0.06 },
];

/** The table is often moved between runs: by up to this share of the field. */
const FARTHEST_SHIFT_SHARE = 0.3;
const TURNS_DEG = [0, -8, 8];

/** A known scale holds at the isocentre only, and the table's height changes the head's. */
const ZOOMS_ON_KNOWN_SCALE = [1, 0.9, 1.1];
const ZOOMS_ON_UNKNOWN_SCALE = Array.from({ length: 13 }, (_, step) => 2 ** ((step - 6) / 6));

/** Bounds a climb on images that have nothing in common. */
const MOST_ROUNDS = 40;

export interface Registration {
  mapping: Mapping;
  /** Up to 1. */
  likeness: number;
}

/** The images' detail at one size, both on the grid of the run before. */
interface Level {
  fixed: Detail;
  movingUnder(mapping: Mapping): Detail;
  /** From this level's pixels to the full image's. */
  toFull: Mapping;
}

/** Adds to `start` the shift, turn and zoom with which two images are most alike. NaN is not known. */
export function register(
  images: BeforeAndAfter<FloatImage>,
  start: Mapping,
  isScaleKnown: boolean,
): Registration {
  const coarse = levelOf(images, SEARCH_SIDE_PX);
  let found = (isScaleKnown ? ZOOMS_ON_KNOWN_SCALE : ZOOMS_ON_UNKNOWN_SCALE).flatMap((zoom) =>
    TURNS_DEG.map((turnDeg) =>
      bestShift(coarse, chain(turnAndZoom(middleOf(images[0]), toRadians(turnDeg), zoom), start)),
    ),
  );
  for (const { sidePx, kept, finestStepPx } of STAGES) {
    const level = levelOf(images, sidePx);
    found = found
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, kept)
      .map(({ mapping }) => climb(level, mapping, finestStepPx));
  }
  return found[0];
}

function fromShrunk(factor: number): Mapping {
  return [factor, 0, 0, factor, (factor - 1) / 2, (factor - 1) / 2];
}

function levelOf([before, after]: BeforeAndAfter<FloatImage>, sidePx: number): Level {
  const factor = factorToFit(before, sidePx);
  const fixed = detailOf(shrink(before, factor));
  const toFull = fromShrunk(factor);
  const shrunk = new Map<number, FloatImage>();
  function movingUnder(mapping: Mapping): Detail {
    const by = Math.max(1, Math.floor(factor * scaleOf(mapping)));
    const image = shrunk.get(by) ?? shrink(after, by);
    shrunk.set(by, image);
    return detailOf(resample(image, fixed, chain(toFull, mapping, invertMapping(fromShrunk(by)))));
  }
  return { fixed, toFull, movingUnder };
}

/** `mapping` after a correction that was found in the level's pixels. */
function corrected({ toFull }: Level, correction: Registration, mapping: Mapping): Registration {
  return {
    ...correction,
    mapping: chain(invertMapping(toFull), correction.mapping, toFull, mapping),
  };
}

function bestShift(level: Level, mapping: Mapping): Registration {
  const moving = level.movingUnder(mapping);
  const reach = Math.round(FARTHEST_SHIFT_SHARE * SEARCH_SIDE_PX);
  let best = { mapping: shiftBy(0, 0), likeness: 0 };
  for (let down = -reach; down <= reach; down++) {
    for (let right = -reach; right <= reach; right++) {
      const likeness = likenessOf(level.fixed, moving, right, down);
      if (likeness > best.likeness) best = { mapping: shiftBy(right, down), likeness };
    }
  }
  return corrected(level, best, mapping);
}

/** Takes each step that makes the images more alike, and halves the steps when none does. */
function climb(level: Level, mapping: Mapping, finestStepPx: number): Registration {
  const { fixed } = level;
  const moving = level.movingUnder(mapping);
  const extent = extentOf(fixed);
  const judged = (correction: Mapping): Registration => ({
    mapping: correction,
    likeness: likenessOf(fixed, { ...moving, ...resample(moving, fixed, correction) }),
  });
  let best = judged(shiftBy(0, 0));
  for (let round = 0, stepPx = 1; round < MOST_ROUNDS && stepPx >= finestStepPx; round++) {
    const from = best;
    for (const step of [stepPx, -stepPx].flatMap((byPx) => stepsOf(extent, byPx))) {
      const tried = judged(chain(step, best.mapping));
      if (tried.likeness > best.likeness) best = tried;
    }
    if (best === from) stepPx /= 2;
  }
  return corrected(level, best, mapping);
}

/** Two shifts, a turn and a zoom, each of which moves the detail about this far. */
function stepsOf({ middle, reachPx }: ReturnType<typeof extentOf>, byPx: number): Mapping[] {
  // About the detail's own middle, or a zoom would be mostly a shift and the climb would stall.
  const share = byPx / reachPx;
  return [
    shiftBy(byPx, 0),
    shiftBy(0, byPx),
    turnAndZoom(middle, share, 1),
    turnAndZoom(middle, 0, Math.exp(share)),
  ];
}

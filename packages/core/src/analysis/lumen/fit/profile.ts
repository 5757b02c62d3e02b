import { BRANCH, LOG_DENSITY, outlineOf } from './ellipse';
import type { Sight } from './sight';

/** What all sections share in one view, and where each lies in an array. Shifts are in pixels. */
export const VIEW = { logGain: 0, logBlurPx: 1, shiftX: 2, shiftY: 3, count: 4 } as const;

/** All that one profile depends on. Sizes are logarithms. The last five are a branch's. */
export const PROFILE = {
  offset: 0,
  width: 1,
  depth: 2,
  density: 3,
  blur: 4,
  branchOffset: 5,
  branchWidth: 6,
  branchDepth: 7,
  behind: 8,
  tilt: 9,
} as const;

/** Chords this many blurs apart sum to a smooth profile. */
const CHORD_SPACING = 1.3;
const CHORDS = { least: 6, most: 64, leastInBranch: 20 };
const BLUR_REACH = 4;
/** For derivatives by differences. */
export const NUDGE = 1e-4;

/** How one chord's place and iodine change with each figure of the profile. */
const [moves, gains] = [0, 1].map(() => new Float64Array(Object.keys(PROFILE).length));

export function profileOf(
  { rayMaps, mmPerStep }: Sight,
  section: ArrayLike<number>,
  view: ArrayLike<number>,
): number[] {
  const shiftMm = mmPerStep.x * view[VIEW.shiftX] + mmPerStep.y * view[VIEW.shiftY];
  const own = outlineOf(section, 0, rayMaps[0]);
  const profile = [
    own.offsetMm + shiftMm,
    Math.log(own.halfWidthMm),
    Math.log(own.halfDepthMm),
    section[LOG_DENSITY] + view[VIEW.logGain],
    view[VIEW.logBlurPx] + Math.log(mmPerStep.x ** 2 + mmPerStep.y ** 2) / 2,
  ];
  if (rayMaps.length === 1) return profile;
  const branch = outlineOf(section, BRANCH, rayMaps[1]);
  profile.push(
    branch.offsetMm + shiftMm,
    Math.log(branch.halfWidthMm),
    Math.log(branch.halfDepthMm),
    branch.depthMm - own.depthMm - own.slope * (branch.offsetMm - own.offsetMm),
    branch.slope - own.slope,
  );
  return profile;
}

/**
 * The blurred profile at each offset (equations 3 and 4 of the first paper), and its derivatives.
 * Each pixel has a row: the derivatives in the order of `PROFILE`, and then the value.
 */
export function castProfile(
  profile: readonly number[],
  offsetsMm: readonly number[],
): Float64Array {
  const size = profile.length;
  const blurMm = Math.exp(profile[PROFILE.blur]);
  const chordsIn = (logWidth: number, least: number): number =>
    Math.min(
      CHORDS.most,
      Math.max(least, Math.ceil((Math.PI * Math.exp(logWidth)) / (CHORD_SPACING * blurMm))),
    );
  const counts = [chordsIn(profile[PROFILE.width], CHORDS.least), 0];
  if (size > PROFILE.branchOffset) {
    counts[1] = chordsIn(profile[PROFILE.branchWidth], CHORDS.leastInBranch);
  }
  const chords = chordsOf(profile, counts);
  const nudged = profile.map((value, at) =>
    at === PROFILE.blur ? chords : chordsOf(profile.with(at, value + NUDGE), counts),
  );
  const rows = new Float64Array(offsetsMm.length * (size + 1));
  const height = 1 / (Math.sqrt(2 * Math.PI) * blurMm);
  const perMm = 1 / blurMm;
  for (let chord = 0; chord < chords.length; chord += 2) {
    const atMm = chords[chord];
    const iodine = chords[chord + 1];
    for (let at = 0; at < size; at++) {
      moves[at] = ((nudged[at][chord] - atMm) * iodine * perMm) / NUDGE;
      gains[at] = (nudged[at][chord + 1] - iodine) / NUDGE;
    }
    for (let pixel = 0; pixel < offsetsMm.length; pixel++) {
      const blurs = (offsetsMm[pixel] - atMm) * perMm;
      if (blurs > BLUR_REACH || blurs < -BLUR_REACH) continue;
      const spread = height * Math.exp(-0.5 * blurs * blurs);
      const row = pixel * (size + 1);
      for (let at = 0; at < size; at++) rows[row + at] += spread * (blurs * moves[at] + gains[at]);
      rows[row + PROFILE.blur] += iodine * spread * (blurs * blurs - 1);
      rows[row + size] += iodine * spread;
    }
  }
  return rows;
}

/** Each chord's offset and iodine, by Gauss and Chebyshev's rule. An overlap counts only once. */
function chordsOf(profile: readonly number[], [own, ofBranch]: readonly number[]): number[] {
  const chords: number[] = [];
  const [width, depth] = [Math.exp(profile[PROFILE.width]), Math.exp(profile[PROFILE.depth])];
  const density = Math.exp(profile[PROFILE.density]);
  for (const { cosine, sine, share } of ruleFor(own)) {
    chords.push(
      profile[PROFILE.offset] + width * cosine,
      density * 2 * depth * sine * width * share,
    );
  }
  if (!ofBranch) return chords;
  const branchWidth = Math.exp(profile[PROFILE.branchWidth]);
  const branchDepth = Math.exp(profile[PROFILE.branchDepth]);
  for (const { cosine, sine, share } of ruleFor(ofBranch)) {
    const atMm = profile[PROFILE.branchOffset] + branchWidth * cosine;
    const ownHalf =
      depth * Math.sqrt(Math.max(0, 1 - ((atMm - profile[PROFILE.offset]) / width) ** 2));
    const middle = profile[PROFILE.behind] + profile[PROFILE.tilt] * branchWidth * cosine;
    const half = branchDepth * sine;
    const overlap = Math.min(ownHalf, middle + half) - Math.max(-ownHalf, middle - half);
    chords.push(atMm, density * (2 * half - Math.max(0, overlap)) * branchWidth * share);
  }
  return chords;
}

interface Abscissa {
  cosine: number;
  sine: number;
  share: number;
}

const rules: (Abscissa[] | undefined)[] = [];

function ruleFor(count: number): Abscissa[] {
  return (rules[count] ??= Array.from({ length: count }, (_, at) => {
    const angle = (Math.PI * (at + 1)) / (count + 1);
    const sine = Math.sin(angle);
    return { cosine: Math.cos(angle), sine, share: (Math.PI * sine) / (count + 1) };
  }));
}

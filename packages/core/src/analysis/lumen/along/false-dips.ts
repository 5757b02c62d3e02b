import { meanOf, median } from '../../../math';
import type { Sight } from '../fit/sight';
import type { Witness } from '../fit/witness';
import { around } from './reference';

/** A sight's background is read from this share of its window, on each side. */
const FLANK_SHARE = 0.15;
/** Iodine is summed this far out, in radii, which takes in the blur and a centerline's error. */
const SUMMED_RADII = 1.25;
/** So many clear sections, the nearest, say how much iodine a view sees in a healthy one. */
const CLEAR_SECTIONS = 8;
/** A section's iodine is pooled over this many to each side. */
const POOLED = 1;

export interface Fitted {
  diameterMm: number;
  isWellSeen: boolean;
  witnesses: readonly Witness[];
  /** Those of the witnesses that see it well. */
  clear: readonly Witness[];
}

/**
 * A sac or a vessel beside an artery passes for background, and the fitted walls close in. A true
 * narrowing holds less iodine, and what overlaps can only add some. So a poorly seen dip that the
 * iodine does not bear out is filled in. Gives each section's diameter.
 */
export function withoutFalseDips(sections: readonly Fitted[]): number[] {
  const diametersMm = sections.map(({ diameterMm }) => diameterMm);
  const bridgesMm = bridges(sections);
  const isDip = (at: number): boolean => diametersMm[at] < bridgesMm[at];
  for (let first = 0; first < sections.length; first++) {
    if (!isDip(first)) continue;
    let end = first;
    while (isDip(end)) end++;
    const shares = diametersMm.slice(first, end).map((mm, at) => mm / bridgesMm[first + at]);
    const least = Math.min(...shares);
    const deepest = first + shares.indexOf(least);
    const filled = filledShare(sections, deepest, bridgesMm[deepest]);
    if (filled > (1 + least ** 2) / 2) {
      const kept = (1 - Math.sqrt(Math.min(1, filled))) / (1 - least);
      shares.forEach((share, at) => {
        diametersMm[first + at] = bridgesMm[first + at] * (1 - kept * (1 - share));
      });
    }
    first = end;
  }
  return diametersMm;
}

/** The narrower of the nearest well-seen sections on its two sides. Where one side has none, the section itself. */
function bridges(sections: readonly Fitted[]): number[] {
  // One that passes for well seen amid others that do not is no foothold.
  const isFirm = sections.map(
    ({ isWellSeen }, at) =>
      isWellSeen && meanOf(around(sections, at).map((each) => Number(each.isWellSeen))) > 0.5,
  );
  const seen = [...sections.keys()].filter((at) => isFirm[at]);
  return sections.map(({ diameterMm }, at) => {
    const next = seen.findIndex((other) => other > at);
    if (isFirm[at] || next < 1) return diameterMm;
    return Math.min(sections[seen[next - 1]].diameterMm, sections[seen[next]].diameterMm);
  });
}

/** Of the iodine that a lumen of this diameter would hold, in the view that shows least. */
function filledShare(sections: readonly Fitted[], at: number, diameterMm: number): number {
  const near = sections.slice(Math.max(0, at - POOLED), at + POOLED + 1);
  const sights = near.flatMap(({ witnesses }) => witnesses.map(({ sight }) => sight));
  const shares = [...new Set(sights.map(({ view }) => view))].flatMap((view) => {
    const densities = sections
      .flatMap((section) =>
        section.clear
          .filter(({ sight }) => sight.view === view)
          .map(({ sight }) => ({ sight, diameterMm: section.diameterMm })),
      )
      .sort((a, b) => Math.abs(a.sight.section - at) - Math.abs(b.sight.section - at))
      .slice(0, CLEAR_SECTIONS)
      .map((each) => densityIn(each.sight, each.diameterMm));
    const own = sights.filter((sight) => sight.view === view);
    const share = meanOf(own.map((sight) => densityIn(sight, diameterMm))) / median(densities);
    return Number.isFinite(share) ? [share] : [];
  });
  return Math.min(1, ...shares);
}

/** The iodine over the lower of the two flanks, as if it filled a round lumen of this diameter. */
function densityIn({ offsetsMm, values, sine }: Sight, diameterMm: number): number {
  const [fromMm, toMm] = [Math.min(...offsetsMm), Math.max(...offsetsMm)];
  const flankMm = FLANK_SHARE * (toMm - fromMm);
  const meanWithin = (middleMm: number, reachMm: number): number =>
    meanOf(values.filter((_, at) => Math.abs(offsetsMm[at] - middleMm) <= reachMm));
  const level = Math.min(meanWithin(fromMm, flankMm), meanWithin(toMm, flankMm));
  const reachMm = Math.min((SUMMED_RADII * diameterMm) / 2, (toMm - fromMm) / 2);
  return ((meanWithin(0, reachMm) - level) * reachMm * sine) / diameterMm ** 2;
}

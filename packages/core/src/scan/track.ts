import {
  addScaled,
  distance,
  heading,
  normalise,
  pointBetween,
  scale,
  type Vec3,
} from '../geometry';
import type { Claims } from './claims';
import type { Levels } from './levels';
import type { Sampler } from './scan';
import { cutAcross, type Section } from './section';
import type { Seed } from './seeds';
import { TRACK } from './tuning';

export interface Tracking extends Levels {
  sample: Sampler;
  hasBone: boolean;
  /** The lumens that have been followed. */
  lumens: Claims;
}

const SEED_CUTS = 4;
/** Tried first, since a bright streak in a wide lumen looks like a thin vessel. */
const WIDE_MM = 2.5;

/** The vessel through a seed, both ways until it fades or runs into another. Empty if it is no tube. */
export function trackFrom(seed: Seed, tracking: Tracking): Section[] {
  const start = sectionAt(seed, WIDE_MM, tracking) ?? sectionAt(seed, seed.reachMm / 3, tracking);
  if (!start || tracking.lumens.has(start.position)) return [];
  const ahead = follow([start], seed.tangent, tracking);
  const back = ahead.length > 4 ? heading(ahead[4].position, start.position) : null;
  return follow(ahead.reverse(), back ?? scale(seed.tangent, -1), tracking);
}

function sectionAt(seed: Seed, radiusMm: number, tracking: Tracking): Section | null {
  const { sample, hasBone, leastContrast } = tracking;
  const { position, tangent, contrast } = seed;
  const lumen = sample(...position);
  let section: Section | null = {
    position,
    radiusMm,
    lumen,
    background: lumen - contrast,
    closed: 0,
  };
  for (let cut = 0; section && cut < SEED_CUTS; cut++)
    section = cutAcross(sample, tangent, section, hasBone);
  return section &&
    section.closed > TRACK.closed.tube &&
    section.lumen - section.background > leastContrast
    ? section
    : null;
}

/** Extends the sections beyond their last. */
function follow(sections: Section[], first: Vec3, tracking: Tracking): Section[] {
  const { sample, hasBone, leastContrast, lowest, highest, lumens } = tracking;
  const { stepMm } = TRACK;
  let [tangent, tip, sound] = [first, sections[sections.length - 1], sections.length];
  let tube = sound;
  while ((sections.length - sound) * stepMm < TRACK.coastMm) {
    if ((sections.length - tube) * stepMm > TRACK.open.mm + TRACK.open.radii * tip.radiusMm)
      return sections.slice(0, tube);
    const straight = addScaled(tip.position, tangent, stepMm);
    const rough = cutAcross(sample, tangent, { ...tip, position: straight }, hasBone);
    const cut = rough && cutAcross(sample, tangent, { ...tip, position: rough.position }, hasBone);
    if (!cut) break;
    const isLumen =
      cut.lumen - cut.background > TRACK.fadedShare * leastContrast &&
      cut.lumen > TRACK.fadedShare * lowest &&
      cut.lumen < highest;
    const isSound = isLumen && cut.closed >= TRACK.closed.fork;
    const pull = isLumen ? Math.min(1, stepMm / distance(straight, cut.position)) : 0;
    const position = pointBetween(straight, cut.position, pull);
    const turned = Math.min(1, stepMm / (TRACK.turning.mm + TRACK.turning.radii * tip.radiusMm));
    tangent = normalise(pointBetween(tangent, heading(tip.position, position), turned));
    const settled = (figure: 'radiusMm' | 'lumen' | 'background'): number =>
      tip[figure] + (isSound ? ((cut[figure] - tip[figure]) * stepMm) / TRACK.settlingMm : 0);
    tip = {
      position,
      radiusMm: settled('radiusMm'),
      lumen: settled('lumen'),
      background: settled('background'),
      closed: cut.closed,
    };
    if (isOwnCourse(sections, tip)) break;
    sections.push(tip);
    const hasMet = isLumen && lumens.has(position);
    if (isSound || hasMet) sound = sections.length;
    if (isLumen && cut.closed > TRACK.closed.tube) tube = sections.length;
    if (hasMet) break;
  }
  return sections.slice(0, sound);
}

/** It has looped, or turned round at the vessel's end. */
function isOwnCourse(sections: readonly Section[], { position, radiusMm }: Section): boolean {
  const recent = Math.ceil((2 * radiusMm) / TRACK.stepMm) + 2;
  for (let at = sections.length - 1 - recent; at >= 0; at--) {
    const apartMm = distance(sections[at].position, position);
    if (apartMm < radiusMm) return true;
    // No nearer section can lie within this many steps.
    at -= Math.floor((apartMm - radiusMm) / (2 * TRACK.stepMm));
  }
  return false;
}

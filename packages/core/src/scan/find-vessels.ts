import { InputError } from '../basics';
import { distance, pointBetween } from '../geometry';
import { bestOf, meanOf, meanOver, resampleCurve, smooth, sumOf } from '../math';
import type { Station } from '../vessel';
import { Claims } from './claims';
import { levelsOf } from './levels';
import { samplerOf, spacingsMm, type Scan, type ScanGrid } from './scan';
import type { Section } from './section';
import { findSeeds } from './seeds';
import { trackFrom } from './track';
import { ENOUGH, SEEDS, TRACK, VESSEL } from './tuning';

/** Between the stations of a scan's vessels. */
export const SCAN_STEP_MM = 0.6;
/** No seed is tried this near to a wall. */
const SEED_MARGIN_MM = 0.8;
const STIFFNESS = 3;

/** What is left of a scan once its voxels have been read. */
export interface ScanVessels extends ScanGrid, Pick<Scan, 'name'> {
  /** Unbranched, in the scan's LPS, and in no set direction. A branch ends within its parent's lumen. */
  strands: Station[][];
}

const STATIONS = {
  distance: (a: Station, b: Station): number => distance(a.position, b.position),
  between: (a: Station, b: Station, share: number): Station => ({
    position: pointBetween(a.position, b.position, share),
    radiusMm: a.radiusMm + share * (b.radiusMm - a.radiusMm),
  }),
};

export function findScanVessels(scan: Scan): ScanVessels {
  const { name, size, toPatient, isCt } = scan;
  const tried = [strandsIn(scan)];
  // A 3DRA may be filed as a CT, and its arteries are brighter than bone.
  if (isCt && longMm(tried[0]) < ENOUGH.ctMm) tried.push(strandsIn({ ...scan, isCt: false }));
  const strands = bestOf(tried, longMm);
  if (longMm(strands) >= ENOUGH.totalMm) return { name, size, toPatient, strands };
  throw new InputError(
    `${name}: shows no vessels; choose an angiographic series, such as a CTA, a time-of-flight MRA or a 3DRA`,
  );
}

function longMm(strands: readonly Station[][]): number {
  const lengthsMm = strands.map(({ length }) => length * SCAN_STEP_MM);
  return sumOf(lengthsMm.filter((mm) => mm >= ENOUGH.strandMm));
}

/** Follows each tube from its clearest place, so that it goes straight on where it touches another, or bone. */
function strandsIn(scan: Scan): Station[][] {
  const [sample, levels] = [samplerOf(scan), levelsOf(scan)];
  const tracking = { ...levels, sample, hasBone: scan.isCt, lumens: new Claims() };
  const blurMm = TRACK.blurShare * meanOf(spacingsMm(scan));
  const searched = new Claims();
  const strands: Station[][] = [];
  let tried = 0;
  for (const seed of findSeeds(scan, sample, levels)) {
    if (searched.has(seed.position)) continue;
    if (++tried > SEEDS.mostTried) break;
    const sections = trackFrom(seed, tracking);
    const fresh = sections.filter(({ position }) => !searched.has(position));
    searched.addBall(seed.position, SEED_MARGIN_MM);
    if (!isVessel(fresh)) {
      for (const { position } of fresh) searched.addBall(position, SEED_MARGIN_MM);
      continue;
    }
    for (const { position, radiusMm } of sections) {
      tracking.lumens.addBall(position, Math.max(TRACK.cellMm, 0.7 * radiusMm));
      searched.addBall(position, radiusMm + SEED_MARGIN_MM / 2);
    }
    strands.push(resampleCurve(smoothed(sections, blurMm), STATIONS, SCAN_STEP_MM, 1));
  }
  return strands;
}

/** Bone, fat and noise give stubs, which are seldom round. */
function isVessel(sections: readonly Section[]): boolean {
  const lengthMm = sections.length * TRACK.stepMm;
  const radii = lengthMm / meanOver(sections, ({ radiusMm }) => radiusMm);
  const round = meanOver(sections, ({ closed }) => Number(closed > TRACK.closed.tube));
  return (
    lengthMm >= VESSEL.shortestMm &&
    VESSEL.kinds.some((least) => radii >= least.radii && round >= least.round)
  );
}

function smoothed(stations: readonly Station[], blurMm: number): Station[] {
  const weights = stations.map(() => 1);
  const [xs, ys, zs] = [0, 1, 2].map((axis) =>
    smooth(
      stations.map(({ position }) => position[axis]),
      weights,
      STIFFNESS,
      2,
    ),
  );
  return stations.map(({ radiusMm }, at) => ({
    position: [xs[at], ys[at], zs[at]],
    radiusMm: Math.sqrt(Math.max(TRACK.thinnestMm ** 2, radiusMm ** 2 - blurMm ** 2)),
  }));
}

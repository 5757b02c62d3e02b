import { pixelDistance, type Pixel } from '../../geometry';
import type { FloatImage } from '../../image';
import {
  dropTails,
  endOf,
  isFilled,
  linkTracks,
  trimEnds,
  turnToward,
  type ArrivalOf,
} from './link';
import { findRidgePoints, indexPixels } from './ridge-points';
import type { Scale } from './scale-space';
import { followRidges, type Track } from './tracks';

export interface Ridges {
  /** Long tracks that noise cannot explain, the most certain first. */
  vessels: Track[];
  /** The others, which are followed only where the user points at them. */
  faint: Track[];
}

/** A score counts as evidence by how far it exceeds what the crests of noise typically reach. */
const NOISE_SCORE = 3;
/** Above this a score adds nothing, so that one bright speck does not make a vessel. */
const SURE_SCORE = 10;
/** In scores times radii of length: what a track needs to be linked, and a line to be kept. */
const MIN_EVIDENCE = { track: 1, vessel: 25 };

export function findRidges(scales: readonly Scale[], arrivalOf: ArrivalOf): Ridges {
  const tracks = followRidges(findRidgePoints(scales))
    .map(dropTails)
    .filter((track) => evidenceOf(track) >= MIN_EVIDENCE.track);
  const linked = linkTracks(tracks.map(trimEnds), scales[0].image, arrivalOf)
    .map(dropTails)
    .map((track) => ({ track, evidence: evidenceOf(track) }))
    .sort((a, b) => b.evidence - a.evidence);
  const firstFaint = linked.findLastIndex(({ evidence }) => evidence >= MIN_EVIDENCE.vessel) + 1;
  const sorted = linked.map(({ track }) => track);
  return { vessels: sorted.slice(0, firstFaint), faint: sorted.slice(firstFaint) };
}

function evidenceOf(track: Track): number {
  return track.reduce((sum, point, i) => {
    if (i === 0) return sum;
    const radii = Math.min(pixelDistance(point, track[i - 1]) / point.radiusPx, 1);
    return sum + radii * (Math.min(point.score, SURE_SCORE) - NOISE_SCORE);
  }, 0);
}

/** Where a track's end runs into another track. */
export interface Junction extends Pixel {
  track: number;
}

/** A crest fades this far short of the middle of the vessel that it runs into. */
const junctionReachPx = (ownPx: number, otherPx: number): number => 6 + 3 * ownPx + 2 * otherPx;
/** In radians: an end does not turn further than this to meet a vessel. */
const MAX_JUNCTION_TURN = 1.1;

/** For each track, what its first and its last end run into. */
export function findJunctions(
  tracks: readonly Track[],
  paths: readonly (readonly Pixel[])[],
  image: FloatImage,
): [Junction | null, Junction | null][] {
  const widths = tracks.map((track) => Math.max(...track.map(({ radiusPx }) => radiusPx)));
  const targets = paths.flatMap((path, track) => path.map(({ x, y }) => ({ x, y, track })));
  const index = indexPixels(targets);
  const widestPx = Math.max(...widths);

  const junctionAt = (track: number, isLast: boolean): Junction | null => {
    const end = endOf(tracks[track], isLast);
    let best: Junction | null = null;
    let lowest = Infinity;
    for (const i of index.within(end.x, end.y, junctionReachPx(end.radiusPx, widestPx))) {
      const target = targets[i];
      const gapPx = pixelDistance(end, target);
      if (target.track === track || gapPx > junctionReachPx(end.radiusPx, widths[target.track])) {
        continue;
      }
      const turn = gapPx < 1 ? 0 : turnToward(end, target);
      const cost = gapPx * (1 + 2 * turn * turn);
      if (turn > MAX_JUNCTION_TURN || cost >= lowest) continue;
      if (isFilled(image, end, target, end.height)) [best, lowest] = [target, cost];
    }
    return best;
  };
  return tracks.map((_, track) => [junctionAt(track, false), junctionAt(track, true)]);
}

import { pixelDistance } from '../../geometry';
import { junctionReachPx } from './junctions';
import { dropTails, linkTracks, trimEnds, type ArrivalOf } from './link';
import { findRidgePoints, indexPixels, type RidgePoint } from './ridge-points';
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
const MIN_EVIDENCE = { track: 1, branch: 12, alone: 30 };

export function findRidges(scales: readonly Scale[], arrivalOf: ArrivalOf): Ridges {
  const tracks = followRidges(findRidgePoints(scales))
    .map(dropTails)
    .filter((track) => evidenceOf(track) >= MIN_EVIDENCE.track);
  const linked = linkTracks(tracks.map(trimEnds), scales[0].image, arrivalOf)
    .map(dropTails)
    .map((track) => ({ track, evidence: evidenceOf(track) }))
    .sort((a, b) => b.evidence - a.evidence);
  const sure = linked.flatMap(({ track, evidence }) =>
    evidence >= MIN_EVIDENCE.alone ? track : [],
  );
  const index = indexPixels(sure);
  const touches = ({ x, y, radiusPx }: RidgePoint): boolean =>
    index.within(x, y, junctionReachPx(radiusPx, 0)).length > 0;
  const ridges: Ridges = { vessels: [], faint: [] };
  for (const { track, evidence } of linked) {
    const isBranch = touches(track[0]) || touches(track[track.length - 1]);
    const needed = isBranch ? MIN_EVIDENCE.branch : MIN_EVIDENCE.alone;
    (evidence >= needed ? ridges.vessels : ridges.faint).push(track);
  }
  return ridges;
}

export function evidenceOf(track: Track): number {
  return track.reduce((sum, point, i) => {
    if (i === 0) return sum;
    const radii = Math.min(pixelDistance(point, track[i - 1]) / point.radiusPx, 1);
    return sum + radii * (Math.min(point.score, SURE_SCORE) - NOISE_SCORE);
  }, 0);
}

import { pixelDistance, type Pixel } from '../../geometry';
import type { FloatImage } from '../../image';
import { endOf, isFilled, turnToward } from './link';
import { indexPixels } from './ridge-points';
import type { Track } from './tracks';

/** Where a track's end runs into another track. */
export interface Junction extends Pixel {
  track: number;
}

/** A crest fades this far short of the middle of the vessel that it runs into. */
export const junctionReachPx = (ownPx: number, otherPx: number): number =>
  6 + 3 * ownPx + 2 * otherPx;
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

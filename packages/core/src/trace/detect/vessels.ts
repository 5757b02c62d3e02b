import type { Pixel } from '../../geometry';
import type { FloatImage } from '../../image';
import { fitLumen, steadyRadii } from '../measure/lumen';
import { interpolate } from '../measure/smoothing';
import { pathDistances, POINT_SPACING_PX, resample, smoothPath } from '../polyline';
import { findJunctions } from './junctions';
import type { Track } from './tracks';

/** A detected vessel before the flow gives it a direction. */
export interface Vessel {
  path: Pixel[];
  radiiPx: number[];
  /** The indices of the vessels that its first and its last end run into. */
  meets: [number | null, number | null];
}

/** Centres each track, fits its radius, and carries its ends on into the vessels that they meet. */
export function shapeVessels(
  tracks: readonly Track[],
  image: FloatImage,
  smoothImage: FloatImage,
): Vessel[] {
  const lumens = tracks.map((track) => {
    const rough = evenly(track, radiiOf(track));
    const guessesPx = steadyRadii(pathDistances(rough.path), rough.radiiPx);
    const path = smoothPath(rough.path, (i) => 2 + guessesPx[i] / 2);
    return fitLumen(image, path, guessesPx);
  });
  const paths = lumens.map(({ middles }) => middles);
  return findJunctions(tracks, paths, smoothImage).map(([first, last], i) => {
    const [path, radiiPx] = [[...paths[i]], [...lumens[i].radiiPx]];
    if (first) {
      path.unshift(first);
      radiiPx.unshift(radiiPx[0]);
    }
    if (last) {
      path.push(last);
      radiiPx.push(radiiPx[radiiPx.length - 1]);
    }
    return { ...evenly(path, radiiPx), meets: [first?.track ?? null, last?.track ?? null] };
  });
}

const radiiOf = (track: Track): number[] => track.map(({ radiusPx }) => radiusPx);

function evenly(path: readonly Pixel[], radiiPx: number[]): Pick<Vessel, 'path' | 'radiiPx'> {
  const even = resample(path, POINT_SPACING_PX);
  const distancesPx = pathDistances(path);
  const stepPx = distancesPx[path.length - 1] / (even.length - 1);
  const wantedPx = even.map((_, i) => i * stepPx);
  return { path: even, radiiPx: interpolate(distancesPx, radiiPx, wantedPx) };
}

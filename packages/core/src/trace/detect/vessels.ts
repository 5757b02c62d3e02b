import type { ImageSize, Pixel } from '../../geometry';
import { floatImage, sampleBilinear, type FloatImage } from '../../image';
import { forEachNearTrack } from '../disc';
import { fitLumen, steadyRadii, type Lumen } from '../measure/lumen';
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

/** A line is grain if this share of it lies inside a vessel so many times as wide. */
const GRAIN = { share: 0.75, widthRatio: 2 };

/** Centres each track, fits its radius, and carries its ends on into the vessels that they meet. */
export function shapeVessels(
  tracks: readonly Track[],
  image: FloatImage,
  smoothImage: FloatImage,
): Vessel[] {
  const fitted = tracks.map((track) => {
    const rough = evenly(track, radiiOf(track));
    const guessesPx = steadyRadii(pathDistances(rough.path), rough.radiiPx);
    const path = smoothPath(rough.path, (i) => 2 + guessesPx[i] / 2);
    return fitLumen(image, path, guessesPx);
  });
  const isGrain = findGrain(image, fitted);
  const lumens = fitted.filter((_, i) => !isGrain[i]);
  const kept = tracks.filter((_, i) => !isGrain[i]);
  const paths = lumens.map(({ middles }) => middles);
  return findJunctions(kept, paths, smoothImage).map(([first, last], i) => {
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

/** The lines that only follow the streaks inside a much wider vessel. */
function findGrain(size: ImageSize, lumens: readonly Lumen[]): boolean[] {
  const widestPx = floatImage(size);
  for (const { middles, radiiPx } of lumens) {
    const track = middles.map(({ x, y }, i) => ({ x, y, radiusPx: radiiPx[i] }));
    forEachNearTrack(size, track, 0, (at, _, radiusPx) => {
      widestPx.values[at] = Math.max(widestPx.values[at], radiusPx);
    });
  }
  return lumens.map(({ middles, radiiPx }) => {
    const within = middles.filter(
      ({ x, y }, i) => sampleBilinear(widestPx, x, y) > GRAIN.widthRatio * radiiPx[i],
    );
    return within.length > GRAIN.share * middles.length;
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

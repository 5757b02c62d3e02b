import { dot, standardAxes, toDegrees, type KnownGeometry } from '../../geometry';
import { clamp } from '../../image';
import type { RunDescription } from '../../run';
import type { BeforeAndAfter, RunMatch } from './comparison';
import { anglesOf, sameFieldScale, scaleOf, statedScale, type Framing } from './mapping';

/** This moves a vessel 50 mm from the isocentre by 2.6 mm, which is a large artery's width. */
const SAME_ANGLE_DEG = 3;
const SAME_RATE_SHARE = 0.05;
const SAME_SCALE_SHARE = 0.05;

/** Rates are taken over this many frames, since the times in a header jitter. */
const RATE_SPAN_FRAMES = 3;

export type Mismatch =
  | { kind: 'angles'; apartDeg: number }
  | { kind: 'unknownAngles' }
  | { kind: 'frameRates'; perSecond: BeforeAndAfter<number> }
  /** `ratio`: how many times larger the anatomy is afterwards, as a share of the image. */
  | { kind: 'magnification'; ratio: number }
  /** `ratio`: pixels afterwards for each pixel before. */
  | { kind: 'pixelSize'; ratio: number }
  | { kind: 'densities' };

type Compared = Framing & Pick<RunDescription, 'timesS' | 'intensity'>;

/** Between the beams, from 0 to 180; null where angles are missing. */
export function anglesApartDeg(a: KnownGeometry, b: KnownGeometry): number | null {
  const [first, second] = [anglesOf(a), anglesOf(b)];
  if (!first || !second) return null;
  const cosine = dot(standardAxes(first).beam, standardAxes(second).beam);
  return toDegrees(Math.acos(clamp(cosine, -1, 1)));
}

/** How the runs were taken differently, which can pass for an effect of the treatment. */
export function findMismatches(runs: BeforeAndAfter<Compared>, match?: RunMatch): Mismatch[] {
  const [before, after] = runs;
  const found: Mismatch[] = [];
  const apartDeg = anglesApartDeg(before.geometry, after.geometry);
  if (apartDeg === null) found.push({ kind: 'unknownAngles' });
  else if (apartDeg > SAME_ANGLE_DEG) found.push({ kind: 'angles', apartDeg });

  const perSecond = firstUnlikeRates(runs);
  if (perSecond) found.push({ kind: 'frameRates', perSecond });

  const scale = match && match.shared !== 'nothing' ? scaleOf(match.toAfter) : statedScale(runs);
  if (scale !== null) {
    const ratio = scale / sameFieldScale(runs);
    if (differs(ratio, SAME_SCALE_SHARE)) found.push({ kind: 'magnification', ratio });
    else if (differs(scale, SAME_SCALE_SHARE)) found.push({ kind: 'pixelSize', ratio: scale });
  }
  const [one, other] = runs.map(({ intensity }) => intensity);
  if (one.scale !== other.scale || !one.toLinear !== !other.toLinear)
    found.push({ kind: 'densities' });
  return found;
}

function differs(ratio: number, share: number): boolean {
  return Math.max(ratio, 1 / ratio) > 1 + share;
}

/** A run often slows down for the veins, so the rates are compared all along. */
function firstUnlikeRates(runs: BeforeAndAfter<Compared>): BeforeAndAfter<number> | null {
  const [before, after] = runs.map(({ timesS }) => timesS?.value ?? []);
  const span = Math.min(RATE_SPAN_FRAMES, before.length - 1, after.length - 1);
  for (let end = span; span > 0 && end < Math.min(before.length, after.length); end += span) {
    const rate = (timesS: readonly number[]): number => span / (timesS[end] - timesS[end - span]);
    if (differs(rate(before) / rate(after), SAME_RATE_SHARE)) return [rate(before), rate(after)];
  }
  return null;
}

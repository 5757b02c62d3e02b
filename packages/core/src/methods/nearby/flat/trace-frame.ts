import { clamp, type FloatImage } from '../../../image';
import { median, spreadItems } from '../../../math';
import { normalsOf, resample, smoothPath } from '../../../trace';
import { linkCrests, rejoin } from './chains';
import { collideWaves, type Crest } from './crests';
import { findEdges } from './edges';
import { fitSection, SECTION_SPACING_PX, type Exposure, type Guess, type Section } from './section';

/** Anything wider is not followed as a tube. A carotid siphon has 2.5 mm. */
const WIDEST_RADIUS_MM = 3.5;
/** A chain's edges differ by at most this on average; the skull's inner table has over 0.3. */
const MOST_LEAN = 0.2;
/** A crest is evidence by how far its strength exceeds what noise reaches, up to a limit. */
const EVIDENCE = { noise: 3, most: 8, piece: 4, curve: 25 };
/** The crests' jitter is evened out over this many of them each way. */
const SMOOTHING_SPAN = 5;
/** A fit is a tube's if it leaves this much noise and this share of its height, and is this sure. */
const TUBE = { noises: 1.6, heightShare: 0.03, sdPx: 0.5 };
const LEAST_SECTIONS = 3;
/** A ridge of bone fits better under the second blur than under a detector's. A thin one cannot. */
const BONE = { blursMm: [0.2, 0.8], leastRadiusMm: 0.7, sections: 8 };
/** The detector's blur is the one among these that fits the plainest tubes best. */
const BLURS_PX = [0.45, 0.6, 0.75, 0.9, 1.1, 1.4, 1.8];
const BLUR_SECTIONS = 60;
const MOST_NOISE_GAIN = 4;

/** What the detector and its processing do to every frame of a run. */
export interface Sharpness {
  blurPx: number;
  /** Smoothed noise seems smaller than it is, by this factor: what the best fits still leave. */
  noiseGain: number;
}

export interface Tracing {
  /** Each tube's sections in order. There are none across a crossing. */
  curves: Section[][];
  sharpness: Sharpness | undefined;
  detail: FloatImage;
}

/** The tubes of one frame. `known` saves measuring it again for another frame of the same run. */
export function traceFrame(image: FloatImage, mmPerPixel: number, known?: Sharpness): Tracing {
  const edges = findEdges(image);
  const chains = linkCrests(collideWaves(edges, WIDEST_RADIUS_MM / mmPerPixel)).filter(
    (chain) =>
      evidenceOf(chain) >= EVIDENCE.piece &&
      isEven(chain) &&
      !isSoft(chain, image, edges.noise, mmPerPixel),
  );
  const { noise, detail } = edges;
  if (!chains.length) return { curves: [], sharpness: known, detail };
  const guesses = chains.map(guessesAlong);
  const sharpness = known ?? measureSharpness(image, noise, chains, guesses);
  const exposure = { image, noise: noise * sharpness.noiseGain, blurPx: sharpness.blurPx };

  const evidence = new Map<Section, number>();
  const pieces = guesses.flatMap((along, index) => {
    const sections = along.flatMap((guess) => tubeAt(exposure, guess) ?? []);
    const each = evidenceOf(chains[index]) / along.length;
    for (const section of sections) evidence.set(section, each);
    return sections.length >= LEAST_SECTIONS ? [sections] : [];
  });
  const curves = rejoin(pieces).filter(
    (curve) => curve.reduce((sum, one) => sum + (evidence.get(one) ?? 0), 0) >= EVIDENCE.curve,
  );
  return { curves, sharpness, detail };
}

function evidenceOf(chain: readonly Crest[]): number {
  const { noise, most } = EVIDENCE;
  return chain.reduce((sum, { strength }) => sum + Math.min(strength, most) - noise, 0);
}

/** A short chain's mean is allowed its noise. */
function isEven(chain: readonly Crest[]): boolean {
  const lean = chain.reduce((sum, crest) => sum + crest.lean, 0) / chain.length;
  return Math.abs(lean) < MOST_LEAN * (1 + LEAST_SECTIONS / chain.length);
}

/** The vault and the orbits' rims, seen edge on, have two even walls like a tube. */
function isSoft(
  chain: readonly Crest[],
  image: FloatImage,
  noise: number,
  mmPerPixel: number,
): boolean {
  if (median(chain.map(({ radiusPx }) => radiusPx)) * mmPerPixel < BONE.leastRadiusMm) return false;
  const guesses = spreadItems(guessesAlong(chain), BONE.sections);
  const [sharp, soft] = BONE.blursMm.map((mm) =>
    misfitOf({ image, noise, blurPx: mm / mmPerPixel }, guesses),
  );
  return soft < sharp;
}

function misfitOf(exposure: Exposure, guesses: readonly Guess[]): number {
  return median(guesses.map((guess) => fitSection(exposure, guess)?.misfit ?? Number.MAX_VALUE));
}

function guessesAlong(chain: readonly Crest[]): Guess[] {
  const path = resample(
    smoothPath(chain, () => SMOOTHING_SPAN),
    SECTION_SPACING_PX,
  );
  const normals = normalsOf(path, 2);
  return path.map(({ x, y }, at) => {
    const crest = Math.round((at * (chain.length - 1)) / (path.length - 1));
    const near = chain.slice(Math.max(0, crest - 2), crest + 3);
    const radiusPx = near.reduce((sum, one) => sum + one.radiusPx, 0) / near.length;
    return { x, y, normal: normals[at], radiusPx };
  });
}

function tubeAt(exposure: Exposure, guess: Guess): Section | null {
  const section = fitSection(exposure, guess);
  if (!section || !(section.sdPx < TUBE.sdPx)) return null;
  const allowed = Math.hypot(TUBE.noises, (TUBE.heightShare * section.height) / exposure.noise);
  return section.misfit < allowed ? section : null;
}

function measureSharpness(
  image: FloatImage,
  noise: number,
  chains: readonly Crest[][],
  guesses: readonly Guess[][],
): Sharpness {
  const evidences = chains.map(evidenceOf);
  const most = Math.max(...evidences);
  const plainest = guesses.filter((_, at) => evidences[at] >= most / 2).flat();
  const misfits = BLURS_PX.map((blurPx) =>
    misfitOf({ image, noise, blurPx }, spreadItems(plainest, BLUR_SECTIONS)),
  );
  const least = Math.min(...misfits);
  return { blurPx: BLURS_PX[misfits.indexOf(least)], noiseGain: clamp(least, 1, MOST_NOISE_GAIN) };
}

import { clamp, type FloatImage } from '../../../image';
import { median, spreadItems } from '../../../math';
import { normalsOf, resample, smoothPath } from '../../../trace';
import { linkCrests, rejoin } from './chains';
import { collideWaves, type Crest } from './crests';
import { findEdges } from './edges';
import { fitSection, type Exposure, type Guess, type Section } from './section';
import { TRACE_FRAME, SECTION_SPACING_PX } from '../tuning';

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
  const chains = linkCrests(collideWaves(edges, TRACE_FRAME.widestRadiusMm / mmPerPixel)).filter(
    (chain) =>
      evidenceOf(chain) >= TRACE_FRAME.evidence.piece &&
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
    return sections.length >= TRACE_FRAME.leastSections ? [sections] : [];
  });
  const curves = rejoin(pieces).filter(
    (curve) =>
      curve.reduce((sum, one) => sum + (evidence.get(one) ?? 0), 0) >= TRACE_FRAME.evidence.curve,
  );
  return { curves, sharpness, detail };
}

function evidenceOf(chain: readonly Crest[]): number {
  const { noise, most } = TRACE_FRAME.evidence;
  return chain.reduce((sum, { strength }) => sum + Math.min(strength, most) - noise, 0);
}

/** A short chain's mean is allowed its noise. */
function isEven(chain: readonly Crest[]): boolean {
  const lean = chain.reduce((sum, crest) => sum + crest.lean, 0) / chain.length;
  return Math.abs(lean) < TRACE_FRAME.mostLean * (1 + TRACE_FRAME.leastSections / chain.length);
}

/** The vault and the orbits' rims, seen edge on, have two even walls like a tube. */
function isSoft(
  chain: readonly Crest[],
  image: FloatImage,
  noise: number,
  mmPerPixel: number,
): boolean {
  if (median(chain.map(({ radiusPx }) => radiusPx)) * mmPerPixel < TRACE_FRAME.bone.leastRadiusMm)
    return false;
  const guesses = spreadItems(guessesAlong(chain), TRACE_FRAME.bone.sections);
  const [sharp, soft] = TRACE_FRAME.bone.blursMm.map((mm) =>
    misfitOf({ image, noise, blurPx: mm / mmPerPixel }, guesses),
  );
  return soft < sharp;
}

function misfitOf(exposure: Exposure, guesses: readonly Guess[]): number {
  return median(guesses.map((guess) => fitSection(exposure, guess)?.misfit ?? Number.MAX_VALUE));
}

function guessesAlong(chain: readonly Crest[]): Guess[] {
  const path = resample(
    smoothPath(chain, () => TRACE_FRAME.smoothingSpan),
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
  if (!section || !(section.sdPx < TRACE_FRAME.tube.sdPx)) return null;
  const allowed = Math.hypot(
    TRACE_FRAME.tube.noises,
    (TRACE_FRAME.tube.heightShare * section.height) / exposure.noise,
  );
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
  const misfits = TRACE_FRAME.blursPx.map((blurPx) =>
    misfitOf({ image, noise, blurPx }, spreadItems(plainest, TRACE_FRAME.blurSections)),
  );
  const least = Math.min(...misfits);
  return {
    blurPx: TRACE_FRAME.blursPx[misfits.indexOf(least)],
    noiseGain: clamp(least, 1, TRACE_FRAME.mostNoiseGain),
  };
}

import { pack, type FloatImage, type PackedImage } from '../../image';
import { boneEdgeRemover } from './bone-edges';
import type { Method } from './choose-method';
import type { LazyFrame } from './lazy-frame';
import { findMotionCourses } from './motion-courses';
import { noiseOfFrame, usualNoise } from './noise';
import { overviewOf } from './overview';
import { fitsWorse } from './recognise';
import { removeBackground } from './remove-background';
import { maskRemover, NO_SHIFT, type Removal, type Remover } from './remove-mask';
import { backgroundLevel } from './tiles';

/** A frame with only its iodine left. The hidden pixels are 0 in `iodine`, and NaN in the overview. */
interface Reduced extends Removal {
  /** Its number in the run, from 0. */
  source: number;
  iodine: PackedImage;
  overview: FloatImage;
  noise: number;
}

export interface Reduction {
  reduced: Reduced[];
  maskFrames: number[];
  /** The standard deviation of one pixel; 0 if there is no noise. */
  measuredNoise: number;
  /** The frames that were left out, as the header gives them no mask and the nearest one does not fit. */
  unfit: number[];
}

/** Takes all but the iodine out of the frames that are `kept`. */
export function reduceFrames(
  frames: readonly LazyFrame[],
  kept: readonly number[],
  method: Method,
): Reduction {
  const removerAt = removersOf(frames, method);
  const all = kept.map((source): Reduced => {
    const remove = removerAt(source);
    const frame = frames[source]();
    return { source, ...remove(frame), ...levelled(frame) };
  });

  const plan = method.kind === 'masked' ? method.mask : null;
  const masks = plan ? [plan, ...(plan.later ?? [])] : [];
  const maskFrames = [...new Set(masks.flatMap((mask) => mask.frames))];
  // A mask frame shares its noise with the mask, so it is quieter than the others.
  const measuredNoise = usualNoise(
    all.filter(({ source }) => !maskFrames.includes(source)),
    ({ noise }) => noise,
  );

  const isCovered = ({ source }: Reduced): boolean => !plan?.uncovered?.includes(source);
  const covered = all.filter(isCovered).map(({ overview }) => overview);
  const fitting = all.filter(
    (frame) =>
      isCovered(frame) || !covered.length || !fitsWorse(frame.overview, covered, measuredNoise),
  );
  const unfit = all.filter((frame) => !fitting.includes(frame)).map(({ source }) => source);
  const isUnaligned = 2 * fitting.filter(({ unaligned }) => unaligned).length > fitting.length;
  if (isUnaligned) removeBoneEdges(fitting);
  return { reduced: fitting, maskFrames, measuredNoise, unfit };
}

function removersOf(frames: readonly LazyFrame[], method: Method): (at: number) => Remover {
  if (method.kind === 'masked') return maskRemover(frames, method.mask);
  return () => (frame) => {
    const { values } = frame;
    if (method.kind === 'unmasked') removeBackground(frame);
    else if (method.brightVessels) for (let at = 0; at < values.length; at++) values[at] *= -1;
    return { shift: NO_SHIFT, unaligned: method.kind === 'subtracted' };
  };
}

/** Brings the background to 0, which also undoes a flickering exposure. */
function levelled(frame: FloatImage): Pick<Reduced, 'iodine' | 'overview' | 'noise'> {
  const overview = overviewOf(frame);
  const level = backgroundLevel(overview);
  for (let at = 0; at < overview.values.length; at++) overview.values[at] -= level;
  return { iodine: pack(frame, level), overview, noise: noiseOfFrame(frame) };
}

/** In place, so that a large run is never held twice. */
function removeBoneEdges(reduced: readonly Reduced[]): void {
  const courses = findMotionCourses(reduced.map(({ overview }) => overview));
  if (courses.length === 0) return;
  const cleared = boneEdgeRemover(
    reduced.map(({ iodine }) => iodine),
    courses,
  );
  reduced.forEach((frame, at) => {
    const image = cleared(at);
    const { values } = frame.overview;
    overviewOf(image).values.forEach((value, cell) => {
      if (!Number.isNaN(values[cell])) values[cell] = value;
    });
    frame.iodine = pack(image);
  });
}

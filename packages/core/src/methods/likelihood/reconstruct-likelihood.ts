import { InputError } from '../../basics';
import type { LikelihoodSettings } from './settings';
import type { Volume } from '../../projector';
import { createEpipolarFrame, type AnnotatedView, type Pair } from './annotated-view';
import { confidences } from './constraints';
import { explainNoMatch, flatWarnings, matchWarnings } from './findings';
import { collectMatches } from './matches';
import { lengthMm } from './samples';
import { selectConstraints } from './select-constraints';
import { createSides } from './side';
import { spreadMatches } from './spread';
import { pooledWeights, type Weights } from './weigh';
import { RECONSTRUCT_LIKELIHOOD } from './tuning';

export interface LikelihoodOptions {
  /** Whether both runs show one injection on one clock. True unless given. */
  simultaneous?: boolean;
  /** Grows where the volume would have too many voxels; with a warning, if it was given. */
  voxelMm?: number;
  /** The paper's R. Unless given, it follows each vessel's radius. */
  reachMm?: number;
  /** Judges each point alone, as the paper does, instead of pooling along the vessels. */
  pointwise?: boolean;
  onProgress?(share: number): void;
}

export interface Likelihood {
  volume: Volume;
  warnings: string[];
}

/** Frisken et al. 2022: how likely each voxel is to lie on a centerline. See docs/likelihood.md. */
export function reconstructLikelihood(
  views: Pair<AnnotatedView>,
  settings: LikelihoodSettings,
  options: LikelihoodOptions = {},
): Likelihood {
  const { voxelMm = RECONSTRUCT_LIKELIHOOD.defaultVoxelMm, reachMm, simultaneous = true } = options;
  if (!(voxelMm > 0 && (reachMm ?? 1) > 0)) throw new RangeError('Sizes must be above 0 mm');
  const frame = createEpipolarFrame(views);
  const lengthsMm = views.map((view) => lengthMm(view, frame));
  const empty = views.find((_, n) => !(lengthsMm[n] > 0));
  if (empty) throw new InputError(`${empty.name}: has no centerlines; trace or detect its vessels`);

  const stepMm = Math.max(
    RECONSTRUCT_LIKELIHOOD.finestStepMm,
    voxelMm,
    Math.max(...lengthsMm) / RECONSTRUCT_LIKELIHOOD.mostSamples,
  );
  const sides = createSides(views, frame, stepMm);
  const { constraints, warnings } = selectConstraints(views, sides, frame, {
    wanted: settings.constraints,
    simultaneous,
  });
  options.onProgress?.(0.2);

  const isPooled = !options.pointwise && Object.values(settings.constraints).includes(true);
  const weights: Weights = isPooled
    ? pooledWeights(sides, constraints)
    : { confidences: sides.map((side) => confidences(constraints, side)) };
  const matches = collectMatches(views, frame, sides, weights.confidences);
  if (!matches.count) throw new InputError(explainNoMatch(views, sides, constraints));
  warnings.push(...matchWarnings(views, sides, weights), ...flatWarnings(sides, constraints));
  options.onProgress?.(0.7);

  const volume = spreadMatches(matches, { distanceRule: settings.distanceRule, voxelMm, reachMm });
  if (options.voxelMm && volume.voxelMm > voxelMm) {
    warnings.push(
      `The vessels span too much for the chosen voxels, so the volume's are ${(volume.voxelMm / voxelMm).toFixed(1)} times as wide.`,
    );
  }
  options.onProgress?.(1);
  return { volume, warnings };
}

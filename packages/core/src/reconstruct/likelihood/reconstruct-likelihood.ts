import { InputError } from '../../basics';
import type { ReconstructionSettings } from '../settings';
import type { Volume } from '../volume';
import type { AnnotatedView, Pair } from './annotated-view';
import { confidences, createConstraint } from './constraints';
import { createEpipolarFrame } from './epipolar-frame';
import { collectMatches } from './matches';
import { createSides } from './side';
import { pooledConfidences } from './weigh';
import { spreadMatches } from './spread';

export interface LikelihoodOptions {
  simultaneous?: boolean;
  voxelMm?: number;
  reachMm?: number;
  pointwise?: boolean;
  onProgress?(share: number): void;
}

export function reconstructLikelihood(
  views: Pair<AnnotatedView>,
  settings: ReconstructionSettings,
  options: LikelihoodOptions = {},
): { volume: Volume; warnings: string[] } {
  const frame = createEpipolarFrame(views[0].view, views[1].view);
  if (!frame) throw new InputError(`${views[0].name} and ${views[1].name} are parallel.`);
  const sides = createSides(views, frame, Math.max(0.5, 0.7 * (options.voxelMm ?? 0)));
  const constraints = (['arrival', 'radius', 'speed'] as const)
    .filter((name) => settings.constraints[name])
    .filter((name) => name === 'radius' || options.simultaneous !== false)
    .map((name) => createConstraint(name, sides, frame));
  const weights =
    constraints.length && !options.pointwise
      ? pooledConfidences(sides, constraints)
      : sides.map((side) => confidences(constraints, side));
  const matches = collectMatches(views, frame, sides, weights);
  if (!matches.length)
    throw new InputError(`No vessel of ${views[0].name} matches ${views[1].name}.`);
  const { voxelMm = 0.4, reachMm } = options;
  const volume = spreadMatches(matches, { distanceRule: settings.distanceRule, voxelMm, reachMm });
  options.onProgress?.(1);
  return { volume, warnings: [] };
}

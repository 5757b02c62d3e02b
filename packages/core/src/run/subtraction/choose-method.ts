import { InputError } from '../../basics';
import type { RunDescription } from '../run';
import type { SubtractionSettings } from '../subtraction-settings';
import type { LazyFrame } from './lazy-frame';
import { nameFrames } from './name-frames';
import { framesBeforeContrast, hasBrightVessels, looksSubtracted } from './recognise';
import type { MaskPlan } from './remove-mask';
import { masksWithContrast, withKeptFrames } from './stated-masks';

/** How a run's iodine is parted from the rest, and what was assumed to get there. */
export type Method = { warnings: string[] } & (
  | { kind: 'masked'; mask: MaskPlan }
  | { kind: 'subtracted'; brightVessels: boolean }
  | { kind: 'unmasked' }
);

/**
 * The user's word comes first, then the header's, and last what the images show. Only the frames
 * that are `kept` are judged, or can be a mask.
 */
export function chooseMethod(
  description: RunDescription,
  settings: SubtractionSettings,
  all: readonly LazyFrame[],
  kept: readonly number[],
): Method {
  const frames = kept.map((at) => all[at]);
  const kind = settings.kind ?? (settings.maskFrames ? 'masked' : undefined);
  if (kind === 'unmasked') return { kind, warnings: [] };
  if (kind === 'subtracted' || (!kind && description.statedSubtracted)) return asStored(frames, []);

  const masked = (plan: Omit<MaskPlan, 'followHead'>, warnings: string[]): Method => ({
    kind: 'masked',
    mask: { ...plan, followHead: settings.autoShift ?? true, extraShift: settings.manualShift },
    warnings,
  });
  if (kind === 'masked') {
    const chosen = usableOf(settings.maskFrames ?? [kept[0]], description, kept);
    if (settings.maskFrames) return masked({ frames: chosen }, []);
  }

  const { roll, mask: ofHeader } = description;
  const stated = ofHeader && withKeptFrames(ofHeader, kept);
  const findBefore = (): number[] | undefined =>
    framesBeforeContrast(frames)?.map((at) => kept[at]);
  if (stated?.byInterval && (!roll || stated.later?.length)) {
    // The differences over an interval add up to the difference from before the contrast.
    const before = !roll && findBefore();
    return masked(before ? { frames: before } : stated, []);
  }
  if (stated && !roll) {
    const unfit = masksWithContrast(stated, all, kept);
    return masked(
      { ...stated, later: stated.later?.filter((mask) => !unfit.includes(mask)) },
      unfit.map(
        (mask) =>
          `The header's later mask (${nameFrames(mask.frames)}) holds contrast, so its first one served instead.`,
      ),
    );
  }
  if (!kind && looksSubtracted(frames)) {
    return asStored(frames, ['The images look already subtracted, so no mask was taken away.']);
  }
  if (roll && !kind) return { kind: 'unmasked', warnings: [] };
  const noMask = ofHeader ? "The header's mask does not fit this run" : 'The header names no mask';
  const before = findBefore();
  if (before) {
    return masked({ frames: before }, [
      `${noMask}; ${nameFrames(before)}, before the contrast, served as one.`,
    ]);
  }
  if (kind === 'masked') {
    const first = [kept[0]];
    return masked({ frames: first }, [
      `${noMask}; ${nameFrames(first)} served as one, but may hold contrast.`,
    ]);
  }
  return {
    kind: 'unmasked',
    warnings: [
      'No frame can serve as a mask, so the background was estimated: thin bones and devices may look like vessels.',
    ],
  };
}

function asStored(frames: readonly LazyFrame[], warnings: string[]): Method {
  const brightVessels = hasBrightVessels(frames);
  if (brightVessels) warnings.push('The vessels were taken to be brighter than their background.');
  return { kind: 'subtracted', brightVessels, warnings };
}

/** Those of the user's mask frames that were kept. A choice that leaves no mask, or nothing else, is refused. */
function usableOf(
  chosen: readonly number[],
  { name, frameCount }: RunDescription,
  kept: readonly number[],
): number[] {
  const missing = chosen.find((frame) => frame >= frameCount);
  if (missing !== undefined) {
    throw new InputError(
      `${name}: mask frame ${missing + 1} does not exist. Choose one from 1 to ${frameCount}.`,
    );
  }
  const usable = [...new Set(chosen)].filter((frame) => kept.includes(frame));
  if (usable.length === 0) {
    throw new InputError(
      `${name}: ${nameFrames(chosen)} cannot be the mask, being blank or unlike the other frames. Choose another.`,
    );
  }
  if (usable.length === kept.length) {
    throw new InputError(
      `${name}: the mask would leave no frame to subtract it from. Choose fewer mask frames, or treat the run as having no mask.`,
    );
  }
  return usable;
}

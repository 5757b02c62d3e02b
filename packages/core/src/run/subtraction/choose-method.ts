import { InputError } from '../../basics';
import type { RunDescription } from '../run';
import type { SubtractionSettings } from '../subtraction-settings';
import type { LazyFrame } from './lazy-frame';
import { framesBeforeContrast, hasBrightVessels, looksSubtracted } from './recognise';
import type { MaskPlan } from './remove-mask';

/** How a run's iodine is parted from the rest, and what was assumed to get there. */
export type Method = { warnings: string[] } & (
  | { kind: 'masked'; mask: MaskPlan }
  | { kind: 'subtracted'; brightVessels: boolean }
  | { kind: 'unmasked' }
);

/** The user's word comes first, then the header's, and last what the images show. */
export function chooseMethod(
  description: RunDescription,
  settings: SubtractionSettings,
  frames: readonly LazyFrame[],
): Method {
  const kind = settings.kind ?? (settings.maskFrames ? 'masked' : undefined);
  if (kind === 'unmasked') return { kind, warnings: [] };
  if (kind === 'subtracted' || (!kind && description.statedSubtracted)) return asStored(frames, []);

  const masked = (plan: Omit<MaskPlan, 'followHead'>, warnings: string[]): Method => ({
    kind: 'masked',
    mask: { ...plan, followHead: settings.autoShift ?? true, extraShift: settings.manualShift },
    warnings,
  });
  if (kind === 'masked') assertMaskPossible(description.name, settings, frames.length);
  if (settings.maskFrames) return masked({ frames: [...new Set(settings.maskFrames)] }, []);

  const stated = description.mask;
  if (stated && !description.roll && isUsableMask(stated.frames, frames.length)) {
    return masked({ frames: stated.frames, statedShift: stated.shift }, []);
  }
  if (!kind && looksSubtracted(frames)) {
    return asStored(frames, ['The images look already subtracted, so no mask was taken away.']);
  }
  if (description.roll && !kind) return { kind: 'unmasked', warnings: [] };
  const noMask = stated ? "The header's mask does not fit this run" : 'The header names no mask';
  const before = framesBeforeContrast(frames);
  if (before) {
    return masked({ frames: before }, [
      `${noMask}; ${nameFrames(before)}, before the contrast, served as one.`,
    ]);
  }
  if (kind === 'masked') {
    return masked({ frames: [0] }, [`${noMask}; frame 1 served as one, but may hold contrast.`]);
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

function isUsableMask(maskFrames: readonly number[], frameCount: number): boolean {
  const distinct = new Set(maskFrames).size;
  return (
    distinct > 0 && distinct < frameCount && maskFrames.every((at) => at >= 0 && at < frameCount)
  );
}

function assertMaskPossible(name: string, settings: SubtractionSettings, frameCount: number): void {
  const chosen = settings.maskFrames ?? [0];
  if (isUsableMask(chosen, frameCount)) return;
  const missing = chosen.find((frame) => frame >= frameCount);
  throw new InputError(
    missing === undefined
      ? `${name}: the mask would leave no frame to subtract it from. Choose fewer mask frames, or treat the run as having no mask.`
      : `${name}: mask frame ${missing + 1} does not exist. Choose one from 1 to ${frameCount}.`,
  );
}

/** For consecutive frames, counted from 1 as the viewer shows them. */
function nameFrames(frames: readonly number[]): string {
  const first = frames[0] + 1;
  return frames.length === 1 ? `frame ${first}` : `frames ${first} to ${frames[0] + frames.length}`;
}

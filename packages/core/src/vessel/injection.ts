import { z } from 'zod';

export const INJECTED_ARTERIES = ['carotid', 'external', 'vertebral'] as const;

/** Null stands for what is not known. A vertebral injection that shows only the basilar has no side. */
export const injectionSchema = z.object({
  artery: z.enum(INJECTED_ARTERIES).nullable(),
  side: z.enum(['left', 'right']).nullable(),
});

export type InjectedArtery = z.infer<typeof injectionSchema>;

export function arteryTitle({ artery, side }: InjectedArtery): string {
  const name = { carotid: 'carotid', external: 'external carotid', vertebral: 'vertebral' };
  if (!artery) return 'Artery not recognised';
  const words = [side, name[artery]].filter(Boolean).join(' ');
  return words[0].toUpperCase() + words.slice(1);
}

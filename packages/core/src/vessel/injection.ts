import { z } from 'zod';

export const INJECTED_ARTERIES = ['carotid', 'external', 'vertebral'] as const;

/** Null stands for what is not known. A vertebral injection that shows only the basilar has no side. */
export const injectionSchema = z.object({
  artery: z.enum(INJECTED_ARTERIES).nullable(),
  side: z.enum(['left', 'right']).nullable(),
});

export type InjectedArtery = z.infer<typeof injectionSchema>;

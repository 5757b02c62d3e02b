import { z } from 'zod';
import { anchorSchema } from '../../trace';

/** Expanded treatment in cerebral infarction (Liebeskind et al. 2019). */
export const ETICI = ['0', '1', '2a', '2b50', '2b67', '2c', '3'] as const;
export type Etici = (typeof ETICI)[number];

export const occlusionSchema = z.object({
  position: z.tuple([z.number(), z.number(), z.number()]).readonly(),
  /** Null on a vessel that has no name. */
  name: z.string().nullable(),
  side: z.enum(['left', 'right']).nullable(),
  /** 1 where the user has marked it. */
  confidence: z.number(),
  /** Along the artery. */
  beyondCarotidMm: z.number().optional(),
  /** How much later than the occlusion its territory fills through other arteries. */
  collateralDelayS: z.number().optional(),
});
export type Occlusion = z.infer<typeof occlusionSchema>;

/** What the user says of one injection. */
export const strokeSchema = z.object({
  /** Once set, these stand in for those that were found. One without a name has its vessel's. */
  occlusions: z.array(z.object({ at: anchorSchema, name: z.string().optional() })).optional(),
  /** The confirmed grade of this pass. */
  grade: z.enum(ETICI).optional(),
});
export type StrokeWork = z.infer<typeof strokeSchema>;

import { z } from 'zod';

export const MOST_NAME_LETTERS = 40;

/** A standard name such as `MCA` or `M1`, or the user's own words. */
export const vesselNameSchema = z.object({
  name: z.string().trim().min(1).max(MOST_NAME_LETTERS),
  side: z.enum(['left', 'right']).nullable(),
});
export type VesselName = z.infer<typeof vesselNameSchema>;

/** `confidence` is that the name is right if the vessel is real; 1 where the user gave it. */
export const namingSchema = vesselNameSchema.extend({ confidence: z.number().min(0).max(1) });
export type Naming = z.infer<typeof namingSchema>;

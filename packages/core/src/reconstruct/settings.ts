import { z } from 'zod';

export const reconstructionSettingsSchema = z.object({
  method: z.enum(['flow', 'likelihood', 'catalogue']),
  /** These two serve `likelihood` only: Frisken et al., equations 2 to 5. */
  distanceRule: z.enum(['average', 'maximum']),
  constraints: z.object({ radius: z.boolean(), arrival: z.boolean(), speed: z.boolean() }),
});

export type ReconstructionSettings = z.infer<typeof reconstructionSettingsSchema>;

export const DEFAULT_RECONSTRUCTION: ReconstructionSettings = {
  method: 'flow',
  distanceRule: 'maximum',
  constraints: { radius: true, arrival: true, speed: true },
};

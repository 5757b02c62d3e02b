import { z } from 'zod';

export const reconstructionSettingsSchema = z.object({
  method: z.literal('likelihood'),
  /** Frisken et al., equations 2 and 3. */
  distanceRule: z.enum(['average', 'maximum']),
  constraints: z.object({ radius: z.boolean(), arrival: z.boolean(), speed: z.boolean() }),
});

export type ReconstructionSettings = z.infer<typeof reconstructionSettingsSchema>;

export const DEFAULT_RECONSTRUCTION: ReconstructionSettings = {
  method: 'likelihood',
  distanceRule: 'maximum',
  constraints: { radius: true, arrival: true, speed: true },
};

import { z } from 'zod';

export const reconstructionSettingsSchema = z.object({
  /** `auto` is `nearby` for a roll or for views a few degrees apart, and otherwise `flow`. */
  method: z.enum(['auto', 'flow', 'likelihood', 'nearby', 'catalogue']),
  /** These two serve `likelihood` only: Frisken et al., equations 2 to 5. */
  distanceRule: z.enum(['average', 'maximum']),
  constraints: z.object({ radius: z.boolean(), arrival: z.boolean(), speed: z.boolean() }),
});

export type ReconstructionSettings = z.infer<typeof reconstructionSettingsSchema>;

export const DEFAULT_RECONSTRUCTION: ReconstructionSettings = {
  method: 'auto',
  distanceRule: 'maximum',
  constraints: { radius: true, arrival: true, speed: true },
};

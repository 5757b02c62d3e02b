import { z } from 'zod';

/** Frisken et al., equations 2 to 5. */
export const likelihoodSettingsSchema = z.object({
  distanceRule: z.enum(['average', 'maximum']),
  constraints: z.object({ radius: z.boolean(), arrival: z.boolean(), speed: z.boolean() }),
});

export type LikelihoodSettings = z.infer<typeof likelihoodSettingsSchema>;

export const DEFAULT_LIKELIHOOD: LikelihoodSettings = {
  distanceRule: 'maximum',
  constraints: { radius: true, arrival: true, speed: true },
};

import { z } from 'zod';
import { DEFAULT_LIKELIHOOD, likelihoodSettingsSchema } from './likelihood';

export const reconstructionSettingsSchema = likelihoodSettingsSchema.extend({
  /** `auto`, or the name of one of the `METHODS`. */
  method: z.string(),
});

export type ReconstructionSettings = z.infer<typeof reconstructionSettingsSchema>;

export const DEFAULT_RECONSTRUCTION: ReconstructionSettings = {
  method: 'auto',
  ...DEFAULT_LIKELIHOOD,
};

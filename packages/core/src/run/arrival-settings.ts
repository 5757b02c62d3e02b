import { z } from 'zod';

export const ARRIVAL_METHODS = [
  'half-peak',
  'threshold',
  'steepest-slope',
  'gamma-variate',
] as const;

export const arrivalSettingsSchema = z.object({
  method: z.enum(ARRIVAL_METHODS),
  /** For `threshold`: the share of the curve's peak that counts as arrived. */
  thresholdShare: z.number().min(0.01).max(0.99),
});

export type ArrivalSettings = z.infer<typeof arrivalSettingsSchema>;

export const DEFAULT_ARRIVAL: ArrivalSettings = { method: 'half-peak', thresholdShare: 0.2 };

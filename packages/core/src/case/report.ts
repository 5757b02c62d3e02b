import { z } from 'zod';

export const REPORT_VERSION = 1;

/** What a reconstruction says about itself. */
export const reportSchema = z.looseObject({
  version: z.literal(REPORT_VERSION),
  method: z.string(),
  /** One sentence each: whatever rests on an estimate, and whatever was left out. */
  warnings: z.array(z.string()),
  /** What was corrected from the images; empty where the geometry was taken as given. */
  calibration: z
    .object({
      unscaled: z.boolean(),
      planes: z.array(
        z.object({
          name: z.string(),
          partner: z.string(),
          offsetMm: z.number(),
          rollDeg: z.number(),
          tiltDeg: z.number(),
          zoom: z.number(),
          delayS: z.number(),
          gain: z.number().nullable(),
          agreementBefore: z.number(),
          agreementAfter: z.number(),
          agreementByChance: z.number(),
          aboveChanceSds: z.number(),
          confirmed: z.boolean(),
        }),
      ),
    })
    .partial(),
  /** From a method that gives one. `sureShare` is of its length, with a confidence of 0.8 or more. */
  tree: z.object({ lengthMm: z.number(), sureShare: z.number() }).optional(),
  timingsMs: z.record(z.string(), z.number()),
  views: z.array(
    z.object({
      file: z.string(),
      projection: z.array(z.array(z.number())),
      /** The share of this view's contrast that the result accounts for. */
      explained: z.number(),
    }),
  ),
});

export type Report = z.infer<typeof reportSchema>;

import { z } from 'zod';

export const REPORT_VERSION = 1;

/** What a reconstruction says about itself. */
export const reportSchema = z.looseObject({
  version: z.literal(REPORT_VERSION),
  method: z.string(),
  /** One sentence each: whatever rests on an estimate, and whatever was left out. */
  warnings: z.array(z.string()),
  /** What was corrected from the images; empty where the geometry was taken as given. */
  calibration: z.record(z.string(), z.unknown()),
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

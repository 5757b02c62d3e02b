import { z } from 'zod';
import { enteredGeometrySchema } from '../../geometry';
import { subtractionSettingsSchema } from '../../run';
import { circleSchema } from '../../trace';

const entry = z.number().min(-1e6).max(1e6);

/** Takes (x, y) to (a x + c y + e, b x + d y + f). It must have an inverse. */
const mappingSchema = z
  .tuple([entry, entry, entry, entry, entry, entry])
  .readonly()
  .refine(([a, b, c, d]) => Math.abs(a * d - b * c) > 1e-6, 'the mapping has no inverse');

/** What the images of two runs say about each other. */
const matchSchema = z.object({
  /** From a pixel of the run before to the same anatomy in the run after. */
  toAfter: mappingSchema,
  /** What the images were seen to share. With `nothing`, the mapping rests on the headers alone. */
  shared: z.enum(['vessels', 'bone', 'nothing']),
  /** Before, then after; null where a run shows no bolus. */
  inlets: z.tuple([circleSchema, circleSchema]).nullable(),
});

/** What a run had in its own pair when that was last brought over, so that a later change can be told. */
export const carriedSchema = z.object({
  runId: z.string().min(1),
  geometry: enteredGeometrySchema,
  subtraction: subtractionSettingsSchema,
  /** `id` is a region's in its own pair, and `idHere` in the comparison. */
  regions: z.array(circleSchema.extend({ id: z.string(), idHere: z.string(), name: z.string() })),
});

/** Marks an acquisition's two views as one direction before and after treatment. */
export const comparisonSchema = z.object({
  beforeRunId: z.string().min(1),
  /** Absent until the images have been read. The views' `startS` then put the inlet's arrival at 0. */
  alignment: matchSchema
    .extend({
      /** `rough`: the frames miss the inlet's rise or peak. `apart`: it has no arrival in a run. */
      clocks: z.enum(['aligned', 'rough', 'apart']),
    })
    .optional(),
  carried: z.array(carriedSchema).optional(),
});

export type Mapping = z.infer<typeof mappingSchema>;
export type RunMatch = z.infer<typeof matchSchema>;
export type Carried = z.infer<typeof carriedSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;
export type ComparisonAlignment = NonNullable<Comparison['alignment']>;

export type BeforeAndAfter<Item> = readonly [before: Item, after: Item];

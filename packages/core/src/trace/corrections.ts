import { z } from 'zod';
import { vesselNameSchema } from '../vessel';

/** No X-ray detector is near this size; the limit keeps a damaged file from exhausting memory. */
const coordinate = z.number().min(-16384).max(16384);
export const pixelSchema = z.object({ x: coordinate, y: coordinate });

const runPixelSchema = pixelSchema.extend({ runId: z.string().min(1) });

/** A place on a vessel, in terms that outlast any one reconstruction. */
export const anchorSchema = z.object({
  pixels: z.tuple([runPixelSchema, runPixelSchema]),
  /** Only on a scan that one plane shows: how far along the pixel's ray it lies. */
  fromSourceMm: z.number().positive().optional(),
  /** On the first pixel's run's own clock. It tells vessels that touch apart. */
  arrivalS: z.number().nullable(),
});

const courseSchema = z.array(anchorSchema).min(1);

/** What the user said about the tree. */
export const correctionSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('ghost'), course: courseSchema }),
  z.object({ kind: z.literal('confirm'), course: courseSchema }),
  z.object({ kind: z.literal('inlet'), at: anchorSchema }),
  /** With `via`, the user chose this very course. */
  z.object({
    kind: z.literal('attach'),
    branch: anchorSchema,
    to: anchorSchema,
    via: z.array(anchorSchema).optional(),
  }),
  /** The two pixels show one vessel. */
  z.object({ kind: z.literal('same'), at: anchorSchema }),
  /** With `beyond`, also all that the course feeds. Null makes it unknown. */
  z.object({
    kind: z.literal('name'),
    course: courseSchema,
    beyond: z.boolean(),
    to: vesselNameSchema.nullable(),
  }),
  /** Every vessel that is shown as `from`. */
  z.object({ kind: z.literal('rename'), from: z.string(), to: vesselNameSchema.nullable() }),
]);

export type Anchor = z.infer<typeof anchorSchema>;
export type Correction = z.infer<typeof correctionSchema>;

import { z } from 'zod';

export const positionSchema = z.tuple([z.number(), z.number(), z.number()]).readonly();
const pixelSchema = z.object({ x: z.number(), y: z.number() });

/** A click, in the 3D view or on a run. It outlasts a new reconstruction, as no node's id would. */
export const anchorSchema = z.union([
  z.object({ position: positionSchema }),
  z.object({ runId: z.string().min(1), pixel: pixelSchema }),
]);

export const segmentRequestSchema = z.object({ from: anchorSchema, to: anchorSchema });

export const aneurysmRequestSchema = z.object({ at: anchorSchema });

export const stenosisRequestSchema = z.object({
  rule: z.enum(['diameter', 'area', 'wasid', 'nascet']),
  /** The healthy places, as distances along the vessel. Without them they are chosen. */
  markers: z.object({ proximalMm: z.number(), distalMm: z.number() }).optional(),
});

/** A vessel's middle along the flow, with rough radii, as `Tracer.fit` gives it. */
const linePointsSchema = z.array(pixelSchema.extend({ radiusPx: z.number().positive() })).min(2);

export const planeRequestSchema = z.object({
  points: linePointsSchema,
  scale: z.discriminatedUnion('by', [
    z.object({ by: z.literal('isocentre'), mmPerPixel: z.number().positive() }),
    /** `diameterMm` is that of what shows: the lumen of a catheter that is full of contrast. */
    z.object({
      by: z.literal('catheter'),
      points: linePointsSchema,
      diameterMm: z.number().positive(),
    }),
    z.object({ by: z.literal('pixels') }),
  ]),
});

export type Anchor = z.infer<typeof anchorSchema>;
export type SegmentRequest = z.infer<typeof segmentRequestSchema>;
export type AneurysmRequest = z.infer<typeof aneurysmRequestSchema>;
export type StenosisRequest = z.infer<typeof stenosisRequestSchema>;
export type PlaneRequest = z.infer<typeof planeRequestSchema>;

import { z } from 'zod';
import { MAX_RADIUS_PX, pixelSchema } from '../../trace';

export const positionSchema = z.tuple([z.number(), z.number(), z.number()]).readonly();

/** A click, in the 3D view or on a run. It outlasts a new reconstruction, as no node's id would. */
const anchorSchema = z.union([
  z.object({ position: positionSchema }),
  z.object({ runId: z.string().min(1), pixel: pixelSchema }),
]);

export const STENOSIS_RULES = ['diameter', 'area', 'wasid', 'nascet'] as const;

const stenosisRequestSchema = z.object({
  rule: z.enum(STENOSIS_RULES),
  /** The healthy places, as distances from the segment's or the line's start. Without them they are chosen. */
  markers: z.object({ proximalMm: z.number(), distalMm: z.number() }).optional(),
});

/** A vessel's middle, with rough radii, as `Tracer.fit` gives it. */
const lineSchema = z
  .array(pixelSchema.extend({ radiusPx: z.number().positive().max(MAX_RADIUS_PX) }))
  .min(2);

const id = z.int().positive();

/** What the user asked for. The figures follow from it and the images. */
export const measurementSchema = z.discriminatedUnion('kind', [
  stenosisRequestSchema.extend({
    id,
    kind: z.literal('segment'),
    from: anchorSchema,
    to: anchorSchema,
  }),
  z.object({
    id,
    kind: z.literal('aneurysm'),
    at: anchorSchema,
    /** As the user has redrawn it, in any of its planes. */
    outlines: z
      .array(z.object({ runId: z.string().min(1), points: z.array(pixelSchema).min(3) }))
      .optional(),
    neck: z.object({ runId: z.string().min(1), ends: z.array(pixelSchema).length(2) }).optional(),
  }),
  stenosisRequestSchema.extend({
    id,
    kind: z.literal('plane'),
    runId: z.string().min(1),
    points: lineSchema,
    /** Set where the user says that the blood runs as the points do. Otherwise the images say. */
    isAlongFlow: z.literal(true).optional(),
    /** `diameterMm` is that of what shows: the lumen of a catheter that is full of contrast. */
    catheter: z.object({ points: lineSchema, diameterMm: z.number().positive() }).optional(),
  }),
]);

export type Anchor = z.infer<typeof anchorSchema>;
export type StenosisRequest = z.infer<typeof stenosisRequestSchema>;
export type Measurement = z.infer<typeof measurementSchema>;
export type MeasurementOf<Kind> = Extract<Measurement, { kind: Kind }>;
export type SegmentRequest = Pick<MeasurementOf<'segment'>, 'from' | 'to'>;
export type SacRequest = Pick<MeasurementOf<'aneurysm'>, 'at' | 'outlines' | 'neck'>;
export type PlaneRequest = Pick<MeasurementOf<'plane'>, 'points' | 'isAlongFlow' | 'catheter'>;

export const sacRequestsIn = (lumen?: {
  measurements: readonly Measurement[];
}): MeasurementOf<'aneurysm'>[] =>
  lumen?.measurements.filter((request) => request.kind === 'aneurysm') ?? [];

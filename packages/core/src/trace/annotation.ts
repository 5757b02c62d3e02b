import { z } from 'zod';
import { anchorSchema, correctionSchema, pixelSchema } from './corrections';

export const MAX_RADIUS_PX = 1024;

const pointSchema = pixelSchema.extend({
  radiusPx: z.number().positive().max(MAX_RADIUS_PX),
  /** Seconds after this run's first frame; null where the bolus gives no arrival. */
  arrivalS: z.number().nullable(),
  /** What the user set, which no refit changes. */
  radiusByHand: z.literal(true).optional(),
  arrivalByHand: z.literal(true).optional(),
});

const centerlineSchema = z.object({
  id: z.string().min(1),
  origin: z.enum(['detected', 'traced', 'freehand']),
  /** The line that this one branches from, at its first point. */
  parentId: z.string().optional(),
  points: z.array(pointSchema).min(2),
});

export const circleSchema = z.object({
  centre: pixelSchema,
  radiusPx: z.number().positive().max(16384),
});

/** With a freehand `outline`, the circle has that one's middle and area. */
const nidusSchema = circleSchema.extend({ outline: z.array(pixelSchema).min(3).optional() });

/** In the order in which they are listed. */
export const VESSEL_ROLES = ['feeder', 'drainingVein', 'inPassage'] as const;

/** What the user says of a marked malformation. */
const malformationSchema = z.object({
  roles: z.array(z.object({ at: anchorSchema, role: z.enum(VESSEL_ROLES) })).optional(),
  isEloquent: z.boolean().optional(),
  drainsDeep: z.boolean().optional(),
});

/** A circle whose time-density curve is measured. */
const regionSchema = circleSchema.extend({
  id: z.string().min(1),
  name: z.string(),
  /** The other regions' figures are also given relative to this one. */
  isReference: z.literal(true).optional(),
  /** Its curve is the arterial input of its run's perfusion. */
  isInput: z.literal(true).optional(),
  /** In a comparison of two runs, the clocks are aligned on this one's arrival. */
  isInlet: z.literal(true).optional(),
});

export const MARK_TOOLS = ['Length', 'Angle', 'ArrowAnnotate'] as const;

const viewAnnotationSchema = z.object({
  /** The run's SOP Instance UID. */
  runId: z.string().min(1),
  /** In a file of its own: a digest of the patient and the study, since UIDs may be reused. */
  fingerprint: z.string().optional(),
  rows: z.int().positive(),
  columns: z.int().positive(),
  lines: z.array(centerlineSchema),
  regions: z.array(regionSchema).default([]),
  /** Each takes effect once two views have it: a malformation's nidus, and all that is reconstructed. */
  nidus: nidusSchema.optional(),
  focus: circleSchema.optional(),
  /** Of an occluded artery, where the user has redrawn it. */
  territory: nidusSchema.optional(),
  /** Made with OHIF's Length, Angle and arrow tools. */
  marks: z
    .array(
      z.object({
        tool: z.enum(MARK_TOOLS),
        points: z.array(pixelSchema).min(2),
        text: z.string().optional(),
      }),
    )
    .optional(),
  /** For the nearby method: a click on the one tube to follow, in a frame counted from 0. */
  follow: pixelSchema.extend({ frame: z.int().min(0) }).optional(),
});

export const ANNOTATION_VERSION = 1;

/** The user's work on the images. It holds for every frame of a run. */
export const annotationSchema = z.object({
  version: z.literal(ANNOTATION_VERSION),
  views: z.array(viewAnnotationSchema),
  /** To the tree, in the order in which they were made. */
  corrections: z.array(correctionSchema).default([]),
  malformation: malformationSchema.optional(),
});

export type CenterlinePoint = z.infer<typeof pointSchema>;
export type Centerline = z.infer<typeof centerlineSchema>;
export type Circle = z.infer<typeof circleSchema>;
export type NidusMark = z.infer<typeof nidusSchema>;
export type Region = z.infer<typeof regionSchema>;
export type ViewAnnotation = z.infer<typeof viewAnnotationSchema>;
export type Annotation = z.infer<typeof annotationSchema>;

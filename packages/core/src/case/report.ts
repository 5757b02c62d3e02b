import { z } from 'zod';
import {
  aneurysmFindingSchema,
  measuredFindingSchema,
  stenosisFindingSchema,
} from '../analysis/lumen';
import { markedMalformationSchema } from '../analysis/malformation';
import { occlusionSchema } from '../analysis/stroke';
import { motionSchema } from '../geometry';
import { scanCheckSchema } from '../methods/scan';
import { injectionSchema, mergeSchema, remarkSchema, segmentSchema } from '../vessel';

export const REPORT_VERSION = 1;

/** The part of a plane's calibration that the viewer shows. */
const alignedPlaneSchema = z.looseObject({
  offsetMm: z.number(),
  rollDeg: z.number(),
  tiltDeg: z.number(),
  zoom: z.number(),
  delayS: z.number(),
  delayScatterS: z.number().nullish(),
  confirmed: z.boolean(),
});

/** What a reconstruction says about itself. */
export const reportSchema = z.looseObject({
  version: z.literal(REPORT_VERSION),
  method: z.string(),
  /** One sentence each: whatever rests on an estimate, and whatever was left out. */
  warnings: z.array(z.string()),
  /** What was corrected from the images; empty where the geometry was taken as given. */
  calibration: z
    .looseObject({
      unscaled: z.boolean(),
      agreementBefore: z.number(),
      agreementAfter: z.number(),
      planes: z.array(alignedPlaneSchema),
    })
    .partial(),
  /** From a method that gives one. */
  tree: z
    .object({
      lengthMm: z.number(),
      /** Of its length, with a confidence of 0.8 or more. */
      sureShare: z.number(),
      /** Of the arteries' length, with a way to the inlet. */
      joinedShare: z.number().optional(),
      /** Of the arteries' length, with a way from the inlet that is sure throughout. */
      sureWayShare: z.number().optional(),
      /** Whether it has arrival times. */
      isTimed: z.boolean().optional(),
    })
    .optional(),
  /** The user limited the work to a focus, one tube or a few lines, so it need not explain the images. */
  isPartial: z.literal(true).optional(),
  /** A sign that the result is mirrored. It is not saved or exported until the user has answered. */
  sideDoubt: z.object({ text: z.string(), isAnswered: z.boolean() }).optional(),
  /** As the user stated it, or else as the vessels and the header show it. */
  injection: injectionSchema.optional(),
  /** As they were found, the most proximal first. */
  occlusions: z.array(occlusionSchema).optional(),
  /** From the earliest artery's peak to the veins', where a run shows both. */
  circulationS: z.number().optional(),
  stenoses: z.array(stenosisFindingSchema).optional(),
  aneurysms: z.array(aneurysmFindingSchema).optional(),
  measurements: z.array(measuredFindingSchema).optional(),
  merges: z.array(mergeSchema).optional(),
  /** How another injection's views were placed, or why they were left out. */
  secondPair: z
    .object({ shiftMm: z.array(z.number()), iodineShare: z.number(), problem: z.string() })
    .partial()
    .optional(),
  /** Only of a scan that fits. */
  scan: z
    .object({
      /** From the runs' frame to the scan's LPS. */
      toScan: motionSchema,
      /** The median gap between the scan's vessels and the images' centerlines. */
      residualMm: z.number(),
      /** The share of the images' main vessels that the scan accounts for, beyond chance. */
      overlap: z.number(),
      check: scanCheckSchema.optional(),
    })
    .optional(),
  /** Null while no nidus is marked in two planes. */
  malformation: markedMalformationSchema.nullish(),
  /** The named vessels, and how the tree differed from the catalogue's before any correction. */
  segments: z.array(segmentSchema).optional(),
  anatomy: z.array(remarkSchema).optional(),
  timingsMs: z.record(z.string(), z.number()),
  views: z.array(
    z.object({
      /** The run's name. Only the command line's report.json has its path here. */
      file: z.string(),
      projection: z.array(z.array(z.number())),
      /** Of a roll: one for each frame. */
      projections: z.array(z.array(z.array(z.number()))).optional(),
      /** The share of this view's contrast that the result accounts for. */
      explained: z.number(),
    }),
  ),
});

export type Report = z.infer<typeof reportSchema>;
